import type { Subscription } from "../base/callback.ts";
import { Owner } from "../base/owner.ts";
import type { OnceOptions } from "../callback/signal_handler.ts";
import type { Encoder } from "../core/encoder/encoder.ts";
import { OBS_OUTPUT_SUCCESS } from "../core/output/constants.ts";
import type { Output } from "../core/output/output.ts";
import { OutputError } from "../core/output/output_error.ts";
import type { OutputOutcome, OutputSignals } from "../core/output/output_signals.ts";
import type { OutputStatistics } from "../core/output/output_statistics.ts";

/** What recordings, streams and replay buffers have in common. Each runs once, and then frees all that it has. */
export abstract class RunningOutput implements AsyncDisposable {
  /**
   * Resolves when it has stopped, and does not make offline time pass.
   * @ignore
   */
  readonly ended: Promise<void>;
  #result?: { outcome: OutputOutcome; statistics: OutputStatistics };

  /**
   * It keeps a reference to `output` until that stops.
   * @ignore
   */
  constructor(
    /** The output that does the work, for the libobs names. It is destroyed when it has stopped. */
    readonly output: Output,
  ) {
    const { promise, resolve } = Promise.withResolvers<void>();
    this.ended = promise;
    Owner.run(undefined, () => {
      const listener = output.on("stop", (outcome) => {
        listener.cancel();
        this.#result = { outcome, statistics: output.statistics };
        output.release();
        resolve();
      });
    });
  }

  /** Whether it has yet to stop. */
  get active(): boolean {
    return !this.#result;
  }

  /** Its frames, bytes and congestion: as they are now, or were at its end. */
  get statistics(): OutputStatistics {
    return this.#result?.statistics ?? this.output.statistics;
  }

  /** Its video encoder while it runs, which another output can share as its `video`. */
  get videoEncoder(): Encoder | undefined {
    return this.output.media.videoEncoder ?? undefined;
  }

  /** Calls `listener` with the parameters of each such signal. */
  on<Name extends keyof OutputSignals>(
    name: Name,
    listener: (parameters: OutputSignals[Name]) => unknown,
  ): Subscription {
    return this.output.on(name, listener);
  }

  /** Resolves with the parameters of the next such signal; for "stop", at once if it has stopped. */
  once<Name extends keyof OutputSignals>(name: Name, options?: OnceOptions): Promise<OutputSignals[Name]> {
    if (name === "stop" && this.#result) return Promise.resolve(this.#result.outcome as OutputSignals[Name]);
    return this.output.once(name, options);
  }

  /** Stops after all frames up to now, and resolves when they are safe. If it has failed, this throws why. */
  async stop(): Promise<void> {
    await this[Symbol.asyncDispose]();
    this.#throwFailure();
  }

  /** Stops it. A failure is in the log, and is not thrown. */
  async [Symbol.asyncDispose](): Promise<void> {
    if (this.active) await this.output.stop();
  }

  /**
   * Starts the output, and resolves when its encoders have opened.
   * @ignore
   */
  async launch(): Promise<this> {
    this.output.ref();
    try {
      this.output.start();
    } catch (thrown) {
      this.output.release();
      throw thrown;
    }
    const opened = await this.output.opened;
    if (!opened && this.active) await this.ended;
    this.#throwFailure();
    return this;
  }

  #throwFailure(): void {
    const { code = OBS_OUTPUT_SUCCESS, last_error } = this.#result?.outcome ?? {};
    if (code !== OBS_OUTPUT_SUCCESS) throw new OutputError(code, last_error ?? "");
  }
}
