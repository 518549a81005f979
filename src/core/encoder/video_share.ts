import { joinBytes } from "../../media/encode/bitstream.ts";
import type { CodedPacket } from "../../media/packet.ts";
import type { Tap } from "./tap.ts";

/** Frames that follow each other both in the encoder's stream and in the output's. */
interface Stretch {
  first: number;
  last: number;
  /** By how much the output's timestamps are behind the encoder's. */
  shift: number;
  /** Whether a keyframe has come, before which nothing of it can be decoded. */
  keyed: boolean;
}

/** Picks one output's packets out of a shared video stream, and closes up what it leaves out. */
export class VideoShare {
  readonly #stretches: Stretch[] = [];
  #open = false;
  #awaited = 0;
  #delivered = false;

  constructor(private readonly tap: Tap, private readonly frameDuration: number) {}

  /** Whether the encoder still has frames of this output. */
  get waiting(): boolean {
    return this.#awaited > 0;
  }

  /** Notes that a frame of the loop is encoded as `pts`. Returns whether it must be a keyframe. */
  note(index: number, pts: number): boolean {
    const { coverage } = this.tap;
    const wasOpen = this.#open;
    this.#open = coverage.covers(index);
    // A keyframe after the last frame too, so that none of this output's depends on a later one.
    if (!this.#open) return wasOpen;
    this.#awaited++;
    const shift = pts - coverage.positionOf(index) * this.frameDuration;
    const stretch = this.#stretches.at(-1);
    if (wasOpen && stretch?.shift === shift) stretch.last = pts;
    else this.#stretches.push({ first: pts, last: pts, shift, keyed: wasOpen });
    return !wasOpen;
  }

  /** Delivers a packet if it is this output's. `sei` gives what goes before the first one. */
  offer(packet: CodedPacket, sei: () => Uint8Array | null | undefined): void {
    const { pts, dts = pts } = packet;
    const stretch = this.#stretches.findLast(({ first }) => first <= pts);
    if (!stretch || pts > stretch.last) return;
    this.#awaited--;
    if (!(stretch.keyed ||= Boolean(packet.keyframe))) return;
    const prefix = this.#delivered ? undefined : sei();
    this.#delivered = true;
    const data = prefix ? joinBytes(prefix, packet.data) : packet.data;
    this.tap.deliver(
      { ...packet, data, pts: pts - stretch.shift, dts: dts - stretch.shift },
      this.frameDuration,
    );
  }
}
