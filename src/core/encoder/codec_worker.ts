import { log, messageOf } from "../../base/log.ts";
import { TIMED_OUT, unlessHung } from "../../base/within.ts";
import { timed } from "../../base/workload.ts";
import type { CodedPacket } from "../../media/packet.ts";
import type { Encoder } from "./encoder.ts";
import type { EncoderResult, obs_encoder_info } from "./encoder_info.ts";

/** Owns one state of an encoder type. It runs jobs on it in order, and gives up on one that fails or hangs. */
export class CodecWorker {
  readonly info: obs_encoder_info;
  readonly state: unknown;
  #tail: Promise<void> = Promise.resolve();
  #closed?: Promise<void>;

  /** Creates the state, or throws. `onFailure` is called at most once, and never from here. */
  constructor(private readonly encoder: Encoder, private readonly onFailure: (message: string) => void) {
    this.info = encoder.info;
    this.state = this.ask((info) => info.create(encoder.settings, encoder));
    if (this.state === null) throw new Error("its type declined these settings");
  }

  get closed(): boolean {
    return this.#closed !== undefined;
  }

  /** Calls into the type, on behalf of the script that registered it. */
  ask<Result>(work: (info: obs_encoder_info, state: unknown) => Result): Result {
    return this.encoder.runAsType(() => work(this.info, this.state));
  }

  /** Runs a job after all earlier ones, unless the worker has closed by then. The result never rejects. */
  enqueue(job: () => unknown): Promise<void> {
    return this.#tail = this.#tail.then(async () => {
      try {
        if (!this.closed) await job();
      } catch (thrown) {
        if (!this.closed) this.onFailure(messageOf(thrown));
      }
    });
  }

  /** Within a job: calls into the type under the watchdog, which allows `patience` times the timeout. */
  async packets(
    work: (info: obs_encoder_info, state: unknown) => EncoderResult | Promise<EncoderResult>,
    patience = 1,
  ): Promise<CodedPacket[]> {
    const packets = [await timed("encode", () => this.#watched(this.ask(work), patience)) ?? []].flat();
    if (packets.every((packet) => packet?.data instanceof Uint8Array && Number.isFinite(packet.pts))) {
      return packets;
    }
    throw new Error(
      "it returned something that is no packet: each needs `data` in a Uint8Array, and a `pts`",
    );
  }

  /** Skips the jobs that wait, and destroys the state once the running one has ended or been given up. */
  close(): Promise<void> {
    return this.#closed ??= this.#tail
      .then(() => this.#watched(this.ask((info, state) => info.destroy?.(state)), 1))
      .catch((thrown) => log.warning(`Cannot close the ${this.encoder}: ${messageOf(thrown)}`));
  }

  async #watched<Result>(result: Result | Promise<Result>, patience: number): Promise<Result> {
    if (!(result instanceof Promise)) return result;
    const ms = this.encoder.timeout * patience;
    const outcome = await unlessHung(ms, result);
    if (outcome !== TIMED_OUT) return outcome;
    throw new Error(`it has not answered for ${Number((ms / 1000).toFixed(1))} s`);
  }
}
