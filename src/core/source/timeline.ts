import { SAME_INSTANT } from "../../base/clock.ts";
import { LiveMapping, type Placement, type Playhead } from "./live_mapping.ts";

/** The one mapping from a source's own timestamps to engine time, which its sound and its frames share. */
export class SourceTimeline {
  /** Nanoseconds of extra latency for data that comes unevenly, as over a network. It counts from the next flush. */
  cushion = 0;
  #exact = false;
  #live?: LiveMapping;
  readonly #placement: Placement = { start: 0, stretch: 1 };
  readonly #queues: (() => void)[] = [];

  /**
   * `playhead` is the mixer.
   * @ignore
   */
  constructor(private readonly playhead: Playhead) {}

  /**
   * Whether timestamps are engine time already, as those of a file are. Otherwise the timeline finds the
   * offset itself, and absorbs jumps, lateness and drift. Changing it flushes.
   */
  get exact(): boolean {
    return this.#exact;
  }

  set exact(exact: boolean) {
    if (exact !== this.#exact) this.flush();
    this.#exact = exact;
  }

  /** How many nanoseconds of a live source's data wait for their turn. */
  get buffered(): number {
    const until = this.#live?.audioUntil || this.#live?.videoUntil || 0;
    return Math.max(0, until - this.playhead.mixedUntil);
  }

  /** Drops all sound and frames that wait, and forgets the offset: for a seek, a pause or a new connection. */
  flush(): void {
    this.#live = undefined;
    for (const clear of this.#queues) clear();
  }

  /**
   * Has `clear` called at each flush.
   * @ignore
   */
  onFlush(clear: () => void): void {
    this.#queues.push(clear);
  }

  /**
   * Where a block of sound goes, if it must be there `lead` before. The result is reused.
   * @ignore
   */
  placeAudio(timestamp: number, duration: number, lead: number): Placement {
    const placement = this.#placement;
    placement.start = timestamp;
    placement.stretch = 1;
    if (!this.#exact) this.#mapping().placeAudio(timestamp, duration, lead, placement);
    return placement;
  }

  /**
   * The engine time at which a frame is due.
   * @ignore
   */
  placeFrame(timestamp: number): number {
    return this.#exact ? timestamp : this.#mapping().placeFrame(timestamp);
  }

  /**
   * Whether a live source that has kept up so far runs out in the step from `from` to `to`.
   * @ignore
   */
  runsOut(from: number, to: number): boolean {
    if (!this.#live) return false;
    const { audioUntil, videoUntil } = this.#live;
    return (audioUntil > from - SAME_INSTANT && audioUntil < to - SAME_INSTANT) ||
      (videoUntil <= from && videoUntil > 2 * from - to);
  }

  #mapping(): LiveMapping {
    return this.#live ??= new LiveMapping(this.playhead, this.cushion);
  }
}
