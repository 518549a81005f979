import type { Subscription } from "../../base/callback.ts";
import { LIMITS } from "../../base/limits.ts";
import { log } from "../../base/log.ts";
import type { QueueLevel } from "../../base/workload.ts";
import { byteCount, type Frame, type FrameShape } from "../../media/frame.ts";
import type { CodedPacket, obs_encoder_roi, VideoStreamParameters } from "../../media/packet.ts";
import { EncoderRun } from "./encoder_run.ts";
import type { PacketSink } from "./encoder_tap.ts";
import { negotiateShape } from "./negotiate_shape.ts";
import type { Tap } from "./tap.ts";
import { VideoShare } from "./video_share.ts";

/** A flush may take the encoder's timeout once more for each this many frames that are held back. */
const FRAMES_PER_TIMEOUT = 20;

/** Encodes a canvas once, for any number of outputs. Frames that none of them covers are not encoded. */
export class VideoRun extends EncoderRun {
  readonly timebase: number = this.grid.numerator;
  shape: FrameShape = this.encoder.video!.shape;
  regions: readonly obs_encoder_roi[] = this.encoder.regions.all;
  keyframeWanted = false;
  skipped = 0;
  readonly #feed = this.encoder.video!;
  readonly #shares = new Map<Tap, VideoShare>();
  /** The loop's frame that has, or would have, the timestamp 0. Frames that nobody covers move it on. */
  #origin?: number;
  #queuedBytes = 0;
  #held = 0;
  #reorderDelay?: number;
  #tag?: string;

  get parameters(): VideoStreamParameters {
    const { format, width, height, color } = this.shape;
    const frameRate = { num: this.grid.numerator, den: this.grid.denominator };
    const reorderDelay = this.#reorderDelay ?? 0;
    return {
      ...this.common,
      kind: "video",
      format,
      width,
      height,
      color,
      frameRate,
      reorderDelay,
      tag: this.#tag,
    };
  }

  /** Whether it will go on for a tap that joins now. */
  get lasting(): boolean {
    return this.taps.values().some(({ coverage }) => coverage.end === Infinity);
  }

  /** The frames that wait for the encoder. */
  get level(): QueueLevel {
    return {
      name: `${this.encoder}`,
      used: this.#queuedBytes,
      limit: LIMITS.encoderQueueBytes,
      unit: "bytes",
    };
  }

  override add(sink: PacketSink, from: number): Tap {
    const tap = super.add(sink, from);
    this.#shares.set(tap, new VideoShare(tap, this.grid.denominator));
    return tap;
  }

  override remove(tap: Tap): Promise<void> {
    this.#shares.delete(tap);
    return super.remove(tap);
  }

  protected subscribe(): Subscription {
    this.shape = negotiateShape(this.encoder, this.#feed.shape, this.worker);
    let last: Frame | undefined;
    return this.#feed.subscribe((frame, { index }) => {
      this.step(index, () => this.#take(frame, index), frame === last);
      last = frame;
    }, this.shape);
  }

  protected arrived(): Promise<void> {
    return this.#feed.drained();
  }

  protected flush(tap: Tap): void {
    void this.worker.enqueue(async () => {
      if (!this.#shares.get(tap)?.waiting) return;
      this.#distribute(await this.worker.packets((info, state) => info.flush?.(state), this.#patience()));
    });
    this.keyframeWanted = true;
  }

  #take(frame: Frame, index: number): Promise<void> | undefined {
    if (!this.taps.values().some(({ coverage }) => coverage.covers(index))) {
      if (this.#origin !== undefined) this.#origin++;
      return;
    }
    const bytes = byteCount(frame);
    if (this.#queuedBytes >= LIMITS.encoderQueueBytes && !this.core.clock.offline) return void this.#skip();
    const pts = (index - (this.#origin ??= index)) * this.grid.denominator;
    let keyframe = this.keyframeWanted;
    for (const share of this.#shares.values()) keyframe = share.note(index, pts) || keyframe;
    this.keyframeWanted = false;

    const { data, linesize } = frame.retain();
    const input = { data, linesize, frames: 1, pts, keyframe, regions: this.regions, picture: frame };
    this.#queuedBytes += bytes;
    return this.worker.enqueue(async () => {
      this.#held++;
      // Some encoders can make a keyframe only by flushing.
      const patience = keyframe ? this.#patience() : 1;
      this.#distribute(await this.worker.packets((info, state) => info.encode(state, input), patience));
    }).then(() => {
      this.#queuedBytes -= bytes;
      frame.release();
    });
  }

  #distribute(packets: CodedPacket[]): void {
    const { worker } = this;
    if (worker.closed) return;
    this.readExtraData();
    const sei = (): Uint8Array | null | undefined => worker.ask((info, state) => info.get_sei_data?.(state));
    for (const packet of packets) {
      if (this.#reorderDelay === undefined) {
        this.#reorderDelay = Math.round((packet.pts - (packet.dts ?? packet.pts)) / this.grid.denominator);
        this.#tag = worker.ask((info, state) => info.get_codec_tag?.(state));
      }
      this.#held--;
      for (const share of this.#shares.values()) share.offer(packet, sei);
    }
  }

  #patience(): number {
    return 1 + Math.floor(Math.max(0, Math.min(this.#held, 250)) / FRAMES_PER_TIMEOUT);
  }

  #skip(): void {
    if (this.skipped++ > 0) return;
    log.warning(
      `Skipping frames, as the ${this.encoder} cannot keep up: choose a faster preset or a smaller size`,
    );
  }
}
