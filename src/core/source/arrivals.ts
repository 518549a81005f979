/** Arrivals are summed up over windows of at least this length. */
const WINDOW = 1e9;
/** How many windows a late arrival is remembered for. */
const WINDOWS = 5;
/** A source that keeps pausing for longer than this delivers in bursts, as HLS does. */
const BURST_PAUSE = 0.5e9;

/** The recent history of how late a live source's data comes, which says how much latency it needs. */
export class Arrivals {
  readonly #delays = new Float64Array(WINDOWS);
  readonly #pauses = new Float64Array(WINDOWS);
  #windows = 0;
  #openedAt = NaN;
  #lastAt = NaN;
  #delay = -Infinity;
  #pause = 0;

  /** Whether there is enough history to go by. */
  get settled(): boolean {
    return this.#windows >= WINDOWS;
  }

  /** The worst recent delay. */
  get delay(): number {
    let worst = this.#delay;
    for (let i = 0; i < WINDOWS; i++) worst = Math.max(worst, this.#delays[i]);
    return worst;
  }

  /** The pause between bursts, or 0 for a source that flows. */
  get burstPause(): number {
    let usual = Infinity;
    for (let i = 0; i < WINDOWS; i++) usual = Math.min(usual, this.#pauses[i]);
    return usual > BURST_PAUSE ? usual : 0;
  }

  /** Notes that something came `now`, `delay` after its stream time. */
  note(now: number, delay: number): void {
    if (Number.isNaN(this.#openedAt)) this.#openedAt = this.#lastAt = now;
    this.#pause = Math.max(this.#pause, now - this.#lastAt);
    this.#lastAt = now;
    if (now - this.#openedAt >= WINDOW) {
      const slot = this.#windows++ % WINDOWS;
      this.#delays[slot] = this.#delay;
      this.#pauses[slot] = this.#pause;
      this.#openedAt = now;
      this.#delay = -Infinity;
      this.#pause = 0;
    }
    this.#delay = Math.max(this.#delay, delay);
  }
}
