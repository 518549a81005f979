import { Refusal } from "../../base/refusal.ts";
import { core } from "../running.ts";
import type { Source } from "../source/source.ts";
import type { Canvas } from "./canvas.ts";
import { MAIN } from "./canvas_flags.ts";

/** How many channels a canvas has. */
export const MAX_CHANNELS = 64;

/** The sources that a canvas shows, one over the other, from channel 0 up. */
export class Channels implements Iterable<Source> {
  readonly #sources: (Source | null)[] = [];

  /** @ignore */
  constructor(private readonly canvas: Canvas) {}

  /** The source in a channel. */
  get(channel: number): Source | null {
    return this.#sources[channel] ?? null;
  }

  /** Puts a source in a channel, which keeps it alive. Null empties the channel. */
  set(channel: number, wanted: Source | null): void {
    const { canvas } = this;
    if (!Number.isInteger(channel) || channel < 0 || channel >= MAX_CHANNELS) {
      throw new Refusal(
        `Cannot set channel ${channel} of ${canvas}: channels go from 0 to ${MAX_CHANNELS - 1}`,
      );
    }
    wanted?.assertUsable();
    const change = { canvas, channel, source: wanted, prev_source: this.get(channel) };
    canvas.signals.emit("channel_change", change);
    if (canvas.flags & MAIN) core().signals.emit("channel_change", change);
    this.#replace(channel, change.source ?? null);
  }

  /** Goes through the channels that have a source, from the bottom up. */
  [Symbol.iterator](): Iterator<Source> {
    return this.#sources.filter((source) => source !== null).values();
  }

  /** @ignore */
  prune(): void {
    this.#sources.forEach((source, channel) => source?.removed && this.#replace(channel, null));
  }

  /** @ignore */
  clear(): void {
    this.#sources.forEach((_, channel) => this.#replace(channel, null));
  }

  #replace(channel: number, source: Source | null): void {
    const previous = this.get(channel);
    this.#sources[channel] = source?.hold() ?? null;
    core().sources.presence.invalidate();
    previous?.drop();
  }
}
