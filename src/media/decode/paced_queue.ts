import { ROUNDING } from "./continuity.ts";
import { discard, type Picture, type Sound } from "./track.ts";

/** How many nanoseconds are read ahead. The rest waits in the network, still compressed. */
const LEAD = 150e6;
/** Timestamps that stand still must not fill the memory. */
const MOST_ITEMS = 256;

/** Holds back a stream that comes faster than it plays, such as HLS or a file on a web server. */
export class PacedQueue {
  readonly #items: (Picture | Sound)[] = [];
  #first?: number;
  #newest = -Infinity;
  #length = 0;
  #played = 0;
  #ended = false;
  /** Once it has run dry, it waits until it has its lead again. */
  #starved = true;
  readonly #drained = Promise.withResolvers<void>();
  #room?: PromiseWithResolvers<void>;
  #arrival?: PromiseWithResolvers<void>;

  /** How many nanoseconds have been played. */
  get played(): number {
    return Math.min(this.#played, this.#length);
  }

  /** Adds an item. The promise, if there is one, resolves when another is wanted. */
  push(item: Picture | Sound): Promise<void> | undefined {
    this.#first ??= item.time;
    item.time -= this.#first;
    this.#newest = Math.max(this.#newest, item.time);
    this.#length = Math.max(this.#length, item.time + item.duration);
    this.#items.push(item);
    this.#arrival = void this.#arrival?.resolve();
    return this.#full ? (this.#room = Promise.withResolvers()).promise : undefined;
  }

  /** Says that no more will come. It resolves once all has been played. */
  end(): Promise<void> {
    this.#ended = true;
    this.#arrival = void this.#arrival?.resolve();
    return this.#drained.promise;
  }

  /** A promise of progress, if a stream that has kept up so far lacks data for the next step. */
  missing(span: number): Promise<void> | undefined {
    if (this.#starved || this.#covers(span)) return;
    return (this.#arrival ??= Promise.withResolvers()).promise;
  }

  /** Takes the items of the next step, timed from its start. While data is lacking, it stands still. */
  step(span: number): (Picture | Sound)[] {
    this.#starved = this.#starved ? !this.#full && !this.#ended : !this.#covers(span);
    if (this.#starved) return [];
    if (this.#ended && this.#played + ROUNDING >= this.#length) this.#drained.resolve();
    // All up to the last that is due: picture and sound need not come in order.
    const due = this.#items.findLastIndex(({ time }) => time < this.#played + span) + 1;
    const items = this.#items.splice(0, due || Number(this.#items.length >= MOST_ITEMS));
    for (const item of items) item.time -= this.#played;
    this.#played += span;
    if (!this.#full) this.#room?.resolve();
    return items;
  }

  /** Releases what waits, and whoever waits. */
  clear(): void {
    this.#items.splice(0).forEach(discard);
    this.#ended = true;
    for (const waiter of [this.#room, this.#arrival, this.#drained]) waiter?.resolve();
  }

  get #full(): boolean {
    return this.#newest >= this.#played + LEAD || this.#items.length >= MOST_ITEMS;
  }

  #covers(span: number): boolean {
    return this.#ended || this.#full || this.#newest >= this.#played + span;
  }
}
