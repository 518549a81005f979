import type { CodedPacket } from "../packet.ts";

/**
 * Gives packets their `dts`: the times of the frames in the order they went in, a few frames late.
 * NUT carries none, and an encoder's own need not continue across sessions, or be sound in a short one.
 */
export class DecodeTimes {
  #times: number[] = [];
  #delay?: number;

  /** Notes a frame that goes in. */
  expect(pts: number): void {
    if (this.#delay !== 0) this.#times.push(pts);
  }

  /** `delay` is how many frames can overtake another. Only that of the first packet counts. */
  stamp(packet: CodedPacket, delay: number): CodedPacket {
    const { pts } = packet;
    if (this.#delay === undefined) {
      const length = this.#delay = delay;
      this.#times = length ? [...Array.from({ length }, (_, i) => pts - length + i), ...this.#times] : [];
    }
    return { ...packet, dts: this.#times.shift() ?? pts };
  }
}
