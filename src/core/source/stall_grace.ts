import { setTimeout } from "node:timers/promises";
import type { Core } from "../core.ts";

/** Falling behind by more than this within one step is a stall. */
const STALL = 10e6;
/** After a stall, sources get as long again to hand over what they sent meanwhile, but at most this. */
const LONGEST_GRACE = 500e6;

/**
 * After a stall, what live sources sent meanwhile still sits in pipes, and the loop could run ahead of it.
 * So for a while, a step waits for a source that would run dry in it.
 */
export class StallGrace {
  #behind = 0;
  #graceEnd = -Infinity;

  constructor(private readonly core: Core) {}

  /** Resolves when the next step may be made. */
  async granted(): Promise<void> {
    const { clock, loop, sources } = this.core;
    if (clock.offline) return;
    const [from, to] = [loop.frameTime, loop.grid.timeOf(loop.nextFrame + 1)];
    const stall = clock.now() - from - this.#behind;
    if (stall > STALL) {
      this.#graceEnd = Math.max(this.#graceEnd, clock.now() + Math.min(stall, LONGEST_GRACE));
    }
    while (clock.now() < this.#graceEnd && [...sources].some(({ timeline }) => timeline.runsOut(from, to))) {
      await setTimeout(1);
    }
    // The wait itself is no stall, or a source that is too slow would drag the loop along for ever.
    this.#behind = clock.now() - from;
  }
}
