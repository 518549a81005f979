import type { Picture, Sound } from "./track.ts";

/** Containers round timestamps by less than this many nanoseconds. */
export const ROUNDING = 1e6;
/** The timestamps of sound that is continuous stray by less than this. */
const JITTER = 10e6;
/** A step that is smaller is FFmpeg's way of holding back a timestamp that went backwards. */
const STANDSTILL = 200e3;
/** A longer step back, or a longer run of steps that stand still, is a new start and no slip. */
const LONGEST_SLIP = { nanoseconds: 500e6, items: 2 };

/** Mends the timestamps of one stream: they never go back, and sound that is continuous is so to the sample. */
export class Continuity {
  #shift = 0;
  #previous?: { stamp: number; time: number; duration: number };
  #slips = 0;

  /** A step forward of more than `longestGap` nanoseconds is closed up. */
  constructor(private readonly longestGap: number = Infinity) {}

  /** Changes the item's time, and gives a picture without a duration that of the one before. */
  mend(item: Picture | Sound): void {
    const [stamp, previous] = [item.time, this.#previous];
    if (previous) {
      const [step, expected] = [stamp - previous.stamp, previous.time + previous.duration];
      const slipped = step < Math.min(STANDSTILL, previous.duration / 2 || STANDSTILL);
      this.#slips = slipped ? this.#slips + 1 : 0;
      if (step < -LONGEST_SLIP.nanoseconds || step > this.longestGap || this.#slips > LONGEST_SLIP.items) {
        this.#shift = expected - stamp;
      }
      const time = stamp + this.#shift;
      const seamless = slipped || Math.abs(time - expected) < ("data" in item ? JITTER : ROUNDING);
      item.time = seamless ? expected : Math.max(time, previous.time);
      item.duration ||= item.time - previous.time;
    } else if ("data" in item && stamp > 0 && stamp < JITTER) {
      // Vorbis and Opus start a moment after 0, which would be a gap in every loop.
      [this.#shift, item.time] = [-stamp, 0];
    }
    this.#previous = { stamp, time: item.time, duration: item.duration };
  }
}
