import { SAME_INSTANT } from "./clock.ts";

/** When each frame is due. Times come from the index and are never summed, so they cannot drift. */
export class FrameGrid {
  /** Frame `firstIndex` is due at `origin`, and `numerator` frames take `denominator` seconds. */
  constructor(
    readonly numerator: number,
    readonly denominator: number,
    private readonly origin: number = 0,
    private readonly firstIndex: number = 0,
  ) {}

  /** Nanoseconds from one frame to the next. */
  get interval(): number {
    return 1e9 * this.denominator / this.numerator;
  }

  /** The time of a frame, in nanoseconds. */
  timeOf(index: number): number {
    return Math.round(this.origin + (index - this.firstIndex) * this.denominator / this.numerator * 1e9);
  }

  /** The first frame that is due at `time` or later. */
  indexAt(time: number): number {
    return this.firstIndex + Math.ceil((time - SAME_INSTANT - this.origin) / this.interval);
  }
}
