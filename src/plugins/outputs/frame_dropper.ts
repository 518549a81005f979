import type { Muxer } from "../../media/mux/muxer.ts";
import {
  type encoder_packet,
  OBS_ENCODER_VIDEO,
  OBS_NAL_PRIORITY_HIGH,
  OBS_NAL_PRIORITY_HIGHEST,
} from "../../media/packet.ts";

/** After how many milliseconds of waiting a stream sheds pictures. */
export interface DropThresholds {
  /** Those that little depends on. */
  minor: number;
  /** All but keyframes. */
  major: number;
}

/** Sheds the pictures of a stream that falls behind, the least needed first. Sound and keyframes are kept. */
export class FrameDropper {
  dropped = 0;
  readonly #queuedAt = new WeakMap<encoder_packet, number>();
  #connectedAt = Infinity;
  /** Pictures below this priority depend on one that was dropped. */
  #needed = 0;

  constructor(private readonly muxer: Muxer, private readonly thresholds: DropThresholds) {}

  /** From 0, when nothing waits, to 1, when pictures are being dropped. */
  get congestion(): number {
    return this.#needed > 0 ? 1 : Math.min(1, this.#wait() / this.thresholds.minor);
  }

  /** Waiting counts from now: what has queued up while connecting is no sign of a slow network. */
  connected(): void {
    this.#connectedAt = performance.now();
  }

  send(packet: encoder_packet): void {
    if (packet.type === OBS_ENCODER_VIDEO) {
      this.#shed();
      if (priorityOf(packet) < this.#needed) return void this.dropped++;
      this.#needed = 0;
    }
    this.#queuedAt.set(packet, performance.now());
    this.muxer.send(packet);
  }

  #shed(): void {
    const wait = this.#wait();
    if (wait <= this.thresholds.minor) return;
    const least = wait > this.thresholds.major ? OBS_NAL_PRIORITY_HIGHEST : OBS_NAL_PRIORITY_HIGH;
    const shed = this.muxer.drop(({ original }) =>
      original.type === OBS_ENCODER_VIDEO && priorityOf(original) < least
    );
    this.dropped += shed.length;
    this.#needed = Math.max(this.#needed, least);
  }

  /** For how many milliseconds the oldest packet has waited. */
  #wait(): number {
    const oldest = this.muxer.queue[0];
    const since = oldest ? Math.max(this.#queuedAt.get(oldest.original)!, this.#connectedAt) : Infinity;
    return Math.max(0, performance.now() - since);
  }
}

function priorityOf({ keyframe, priority }: encoder_packet): number {
  return keyframe ? OBS_NAL_PRIORITY_HIGHEST : Math.min(priority, OBS_NAL_PRIORITY_HIGH);
}
