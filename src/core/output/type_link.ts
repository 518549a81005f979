import { messageOf } from "../../base/log.ts";
import { Refusal } from "../../base/refusal.ts";
import { TIMED_OUT, within } from "../../base/within.ts";
import { core } from "../running.ts";
import { OBS_OUTPUT_ERROR } from "./constants.ts";
import type { Output } from "./output.ts";
import { OutputError } from "./output_error.ts";

/** A type written for libobs may wait for data past its stop time, which never comes here. */
const PATIENCE_MS = 3000;
/** For a `stop` that has returned a promise, and so is known to be at work. */
const LONG_PATIENCE_MS = 300_000;

/** An output's type, from one call of its `start` until it has stopped. No callback can leave it hanging. */
export class TypeLink {
  capturing = false;
  stopping = false;
  #failure?: OutputError;
  #over = false;
  readonly #ended = Promise.withResolvers<void>();

  constructor(private readonly output: Output, private readonly onEnd: (failure?: OutputError) => void) {}

  /** Calls `start`. It throws if that fails at once, and then nothing more is heard. */
  start(): void {
    const { output } = this;
    const refusal = (): OutputError =>
      new OutputError(
        OBS_OUTPUT_ERROR,
        output.lastError ?? `Cannot start ${output}: its type gave no reason`,
      );
    try {
      const result = this.#call(() => output.info!.start(output.state));
      if (result === false) throw refusal();
      if (!(result instanceof Promise)) return;
      const heard = result.then(
        (ready) => ready === false && this.end(refusal()),
        (thrown) => this.end(this.#errorOf(thrown)),
      );
      core().clock.hold(Promise.race([heard, this.#ended.promise]));
    } catch (thrown) {
      this.#over = true;
      throw this.#errorOf(thrown);
    }
  }

  /** Calls `stop`: a second time only to ask for haste. The first failure is the one that is reported. */
  stop(time: number, failure?: OutputError): void {
    this.#failure ??= failure;
    if (this.#over || this.stopping && (time !== 0 || failure)) return;
    this.stopping = true;
    core().clock.hold(this.#stop(time));
  }

  /** The type has stopped. */
  end(failure?: OutputError): void {
    if (this.#over) return;
    this.#over = true;
    this.#ended.resolve();
    this.onEnd(this.#failure ?? failure);
  }

  async #stop(time: number): Promise<void> {
    const { output } = this;
    try {
      const result = this.#call(() => output.info!.stop(output.state, time));
      if (!(result instanceof Promise)) await within(PATIENCE_MS, this.#ended.promise);
      else if (await within(LONG_PATIENCE_MS, Promise.race([result, this.#ended.promise])) === TIMED_OUT) {
        throw new Error(`it did not stop in ${LONG_PATIENCE_MS / 1000} s`);
      }
      this.end();
    } catch (thrown) {
      this.end(this.#errorOf(thrown));
    }
  }

  /** Runs a callback for its script, and lets what it throws through: that becomes the output's error. */
  #call<Result>(callback: () => Result): Result {
    const outcome = this.output.guard("a callback", () => {
      try {
        return { result: callback() };
      } catch (thrown) {
        return { thrown };
      }
    })!;
    if ("thrown" in outcome) throw outcome.thrown;
    return outcome.result;
  }

  #errorOf(thrown: unknown): OutputError {
    if (thrown instanceof OutputError) return thrown;
    const message = thrown instanceof Refusal
      ? thrown.message
      : `The ${this.output} failed: ${messageOf(thrown)}`;
    return new OutputError(OBS_OUTPUT_ERROR, message);
  }
}
