import { setTimeout } from "node:timers/promises";
import type { Core } from "../core.ts";

/** How often, a millisecond apart, an owed step looks for a live source's data before it goes without. */
const TRIES = 100;

/**
 * After a stall, what live sources sent meanwhile still sits in pipes, and the loop could run ahead of it.
 * So a step that is overdue waits a moment for a source that would run dry in it.
 */
export async function awaitBacklog({ clock, loop, sources }: Core): Promise<void> {
  const [from, to] = [loop.frameTime, loop.grid.timeOf(loop.nextFrame + 1)];
  if (clock.offline || clock.now() < to) return;
  for (let tries = 0; tries < TRIES; tries++) {
    if (![...sources].some((source) => source.timeline.runsOut(from, to))) return;
    await setTimeout(1);
  }
}
