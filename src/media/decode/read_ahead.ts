import { messageOf } from "../../base/log.ts";
import { Continuity } from "./continuity.ts";
import { discard, type Picture, type Sound, type Track } from "./track.ts";

/** Reads a track only as far as it is asked to, and one item further. It opens it on first demand. */
export class ReadAhead<Item extends Picture | Sound> implements AsyncDisposable {
  /** What has been read and not taken, in order. */
  readonly items: Item[] = [];
  /** Whether nothing more will come. */
  ended = false;
  /** Why it ended early, if it did. */
  problem?: string;
  /** The stretch of the last item that was read. */
  last?: { time: number; end: number };
  readonly #continuity = new Continuity();
  #track?: Track<Item>;
  #wanted = -Infinity;
  #reading?: Promise<void>;
  #arrival?: PromiseWithResolvers<void>;

  /** `onRead` is called after each item, to take out those that are of no use. */
  constructor(
    private readonly open: () => Promise<Track<Item> | undefined>,
    private readonly onRead: () => void,
  ) {}

  /** Whether an item that starts after `time` has been read, or never will be. */
  reaches(time: number): boolean {
    return this.ended || (this.last !== undefined && this.last.time > time);
  }

  /** Reads on in the background, until it reaches `time`. */
  request(time: number): void {
    this.#wanted = Math.max(this.#wanted, time);
    if (!this.reaches(this.#wanted)) this.#reading ??= this.#read();
  }

  /** Undefined if it reaches `time` already. Otherwise it reads on, and resolves once it has got further. */
  progressTo(time: number): Promise<void> | undefined {
    if (this.reaches(time)) return;
    this.request(time);
    return (this.#arrival ??= Promise.withResolvers()).promise;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.ended = true;
    this.items.splice(0).forEach(discard);
    this.#announce();
    await Promise.all([this.#track?.[Symbol.asyncDispose](), this.#reading]);
  }

  async #read(): Promise<void> {
    try {
      this.#track ??= await this.open();
      while (!this.reaches(this.#wanted)) this.#accept(await this.#track?.read());
    } catch (thrown) {
      if (!this.ended) this.problem = messageOf(thrown);
      this.ended = true;
      this.#announce();
    }
    if (this.ended) await this.#track?.[Symbol.asyncDispose]();
    this.#reading = undefined;
  }

  #accept(item: Item | undefined): void {
    if (!item) this.ended = true;
    else if (this.ended) discard(item);
    else {
      this.#continuity.mend(item);
      this.last = { time: item.time, end: item.time + item.duration };
      this.items.push(item);
      this.onRead();
    }
    this.#announce();
  }

  #announce(): void {
    this.#arrival?.resolve();
    this.#arrival = undefined;
  }
}
