/** Over how many milliseconds the pace is judged, and how often at most. */
const WINDOW_MS = 200;
const MOST_WINDOWS = 15;
/** A stream that advances this much faster than time is still working off its backlog. */
const HURRIED = 1.25;

/**
 * Tells when a live stream has reached the present. What FFmpeg gathered while it examined the stream, and what
 * a server keeps for newcomers, comes first and all at once. Played, it would be latency.
 */
export class Backlog {
  #window?: { openedAt: number; time: number };
  #windows = 0;

  /** Whether something stamped `time` nanoseconds, which arrives at `now` milliseconds, is still part of it. */
  includes(time: number, now: number): boolean {
    if (this.#windows >= MOST_WINDOWS) return false;
    this.#window ??= { openedAt: now, time };
    const elapsed = now - this.#window.openedAt;
    if (elapsed < WINDOW_MS) return true;
    const hurried = (time - this.#window.time) / 1e6 > HURRIED * elapsed;
    this.#windows = hurried ? this.#windows + 1 : MOST_WINDOWS;
    this.#window = { openedAt: now, time };
    return hurried;
  }
}
