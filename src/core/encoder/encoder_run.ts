import { setTimeout as delay } from "node:timers/promises";
import type { Subscription } from "../../base/callback.ts";
import type { FrameGrid } from "../../base/frame_grid.ts";
import { messageOf } from "../../base/log.ts";
import { Owner } from "../../base/owner.ts";
import type { Settings } from "../../data/settings.ts";
import type { CommonStreamParameters, StreamParameters } from "../../media/packet.ts";
import type { Core } from "../core.ts";
import { CodecWorker } from "./codec_worker.ts";
import type { Encoder } from "./encoder.ts";
import type { PacketSink } from "./encoder_tap.ts";
import { Tap } from "./tap.ts";

/** The loop holds back once it is this many frames ahead of the encoder: enough to keep both busy. */
const LEAD = 2;
/** Repeats take no memory, and a stock of them keeps the encoder busy while the next change is shaded. */
const LEAD_OF_REPEATS = 12;
const POLL_MS = 5;

/** One life of an encoder's state, from the first tap's start to the last one's end. */
export abstract class EncoderRun {
  readonly worker: CodecWorker;
  readonly taps = new Set<Tap>();
  opened: Promise<boolean> = Promise.resolve(false);
  extraData: Uint8Array = new Uint8Array();
  readonly #ending = new Set<Tap>();
  readonly #recentJobs: Promise<void>[] = [];
  readonly #bitrate: number;
  #changes: { index: number; apply(): void }[] = [];
  #subscription?: Subscription;
  #reached = -Infinity;

  /** Units of a timestamp in a second. */
  abstract readonly timebase: number;
  abstract readonly parameters: StreamParameters;
  /** Settles the conversions, and starts taking frames. */
  protected abstract subscribe(): Subscription;
  /** Resolves once the frames of the loop's past steps have arrived. */
  protected abstract arrived(): Promise<void>;
  /** Queues the jobs that bring out the rest of a tap's packets. */
  protected abstract flush(tap: Tap): void;

  constructor(readonly encoder: Encoder, protected readonly core: Core, private readonly onEnd: () => void) {
    this.worker = new CodecWorker(encoder, (message) => this.fail(message));
    const constantQuality = /^(CRF|CQP|ICQ)$/i.test(encoder.settings.getString("rate_control"));
    this.#bitrate = constantQuality ? 0 : encoder.settings.getInt("bitrate") * 1000;
  }

  get grid(): FrameGrid {
    return this.core.loop.grid;
  }

  start(): void {
    const { worker } = this;
    try {
      // The subscription is the engine's, and must outlive the script that started the first output.
      this.#subscription = Owner.run(undefined, () => this.subscribe());
    } catch (thrown) {
      void worker.close();
      throw thrown;
    }
    this.opened = worker.enqueue(async () => {
      await worker.packets((info, state) => info.open?.(state));
      this.readExtraData();
    }).then(() => !worker.closed);
  }

  add(sink: PacketSink, from: number): Tap {
    const tap = new Tap(this, sink, from);
    this.taps.add(tap);
    return tap;
  }

  /** Resolves once the state is destroyed, if this was the last tap. */
  async remove(tap: Tap): Promise<void> {
    this.taps.delete(tap);
    this.#ending.delete(tap);
    if (this.taps.size > 0) return;
    this.#subscription?.cancel();
    this.onEnd();
    await this.worker.close();
  }

  /** Ends a tap as soon as the frames before its end are in. */
  async finish(tap: Tap): Promise<void> {
    const { start, end } = tap.coverage;
    // A loop that runs late still owes some of those frames. One that has stopped never brings them.
    for (
      let waited = 0;
      this.#reached < end - 1 && start < end && waited < this.encoder.timeout;
      waited += POLL_MS
    ) {
      const stepped = this.core.loop.nextFrame >= end;
      await this.arrived();
      if (stepped || !this.taps.has(tap)) break;
      await delay(POLL_MS);
    }
    this.#end(tap);
  }

  /** Does something just before a frame, so that where it takes effect never depends on the machine's speed. */
  at(index: number, apply: () => void): void {
    this.#changes.push({ index, apply });
  }

  /** Settings that the type rejects are logged, and must not cost a recording. */
  update(index: number, settings: Settings): void {
    const { worker, encoder } = this;
    const job = (): unknown => encoder.guard("update", () => worker.info.update?.(worker.state, settings));
    this.at(index, () => worker.enqueue(() => void job()));
  }

  fail(message: string): void {
    for (const tap of this.taps) tap.end(`Cannot encode with the ${this.encoder}: ${message}`);
  }

  /** Takes in one of the loop's frames, or a repeat, by `take`, between the changes and the ends that are due. */
  protected step(index: number, take: () => Promise<void> | undefined, repeat = false): void {
    try {
      if (this.#changes.length > 0) {
        const due = this.#changes.filter((change) => change.index <= index);
        this.#changes = this.#changes.filter((change) => change.index > index);
        for (const change of due) change.apply();
      }
      const job = take();
      if (job) this.#holdBack(job, repeat ? LEAD_OF_REPEATS : LEAD);
    } catch (thrown) {
      this.fail(messageOf(thrown));
    }
    this.#reached = index;
    for (const tap of this.taps) if (index >= tap.coverage.end - 1) this.#end(tap);
  }

  protected get common(): CommonStreamParameters {
    const { codec } = this.encoder;
    return {
      codec,
      extraData: this.extraData,
      timebase: { num: 1, den: this.timebase },
      bitrate: this.#bitrate,
    };
  }

  /** Asks for the extra data until it is known. */
  protected readExtraData(): void {
    if (this.extraData.length > 0 || this.worker.closed) return;
    this.extraData = this.worker.ask((info, state) => info.get_extra_data?.(state)) ?? this.extraData;
  }

  #holdBack(job: Promise<void>, lead: number): void {
    const excess = this.#recentJobs.push(job) - lead;
    if (excess > 0) this.core.loop.waitFor(this.#recentJobs.splice(0, excess).at(-1)!);
  }

  #end(tap: Tap): void {
    if (this.#ending.has(tap) || !this.taps.has(tap)) return;
    this.#ending.add(tap);
    this.flush(tap);
    void this.worker.enqueue(() => tap.end());
  }
}
