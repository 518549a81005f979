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
  readonly #listeners: Subscription[] = [];
  readonly #ending: Subscription;

  /**
   * It keeps a reference to `output` until that stops.
   * @ignore
   */
  constructor(
    /** The output that does the work, for the libobs names. Unless it is the front end's, it goes when it has stopped. */
    readonly output: Output,
  ) {
    const { promise, resolve } = Promise.withResolvers<void>();
    this.ended = promise;
    this.#ending = Owner.run(undefined, () =>
      this.on("stop", (outcome) => {
        this.#result = { outcome, statistics: output.statistics };
        output.release();
        resolve();
      }));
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
    return this.active ? this.output.media.videoEncoder ?? undefined : undefined;
  }

  /** Calls `listener` with the parameters of each such signal. */
  on<Name extends keyof OutputSignals>(
    name: Name,
    listener: (parameters: OutputSignals[Name]) => unknown,
  ): Subscription {
    // These go by themselves, as they must hear the end even if an earlier listener begins the next run.
    const awaitsEnd = name === "stop" && this.active;
    const subscription = this.output.on(name, (parameters) => {
      if (awaitsEnd) subscription.cancel();
      return listener(parameters);
    });
    if (!awaitsEnd) this.#listeners.push(subscription);
    return subscription;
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
      this.#ending.cancel();
      this.retire();
      this.output.release();
      throw thrown;
    }
    const opened = await this.output.opened;
    if (!opened && this.active) await this.ended;
    if (!this.active) this.retire();
    this.#throwFailure();
    return this;
  }

  /**
   * Takes its listeners off the output, which goes on to another run.
   * @ignore
   */
  retire(): void {
    for (const listener of this.#listeners.splice(0)) listener.cancel();
  }

  #throwFailure(): void {
    const { code = OBS_OUTPUT_SUCCESS, last_error } = this.#result?.outcome ?? {};
    if (code !== OBS_OUTPUT_SUCCESS) throw new OutputError(code, last_error ?? "");
  }
}
