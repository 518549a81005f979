import { within } from "../base/within.ts";
import { core } from "../core/running.ts";

const PATIENCE_MS = 5000;

/** Resolves when files have opened, so that a recording does not begin with black. Offline, frames wait anyway. */
export async function sourcesReady(): Promise<void> {
  const { sources, loop, clock } = core();
  if (clock.offline) return;
  sources.settle();
  const until = loop.grid.timeOf(loop.nextFrame + 1);
  await within(PATIENCE_MS, Promise.allSettled([...sources].map((source) => source.call("prepare", until))));
}

/**
 * Calls `begin` for the very first frame of the output that has just been started, and `end` when it has covered
 * `duration`. The time of the call will not do: opening an encoder takes a while, and the loop may be behind.
 */
export function cueOutput(begin: () => unknown, duration: number | undefined, end: () => unknown): void {
  const { loop, clock, outputs, sources } = core();
  const first = [...outputs].find(({ active }) => active)?.firstFrame;
  if (first === undefined) return;
  const cue = (): void => {
    if (loop.nextFrame < first) return;
    tick.cancel();
    begin();
    // Or a source would hear that it is on air only after its tick.
    sources.settle();
  };
  const tick = loop.ticks.add(cue);
  cue();
  if (duration === undefined) return;
  // Halfway between two frames, a timer that is a little late still stops before the same frame.
  const { interval } = loop.grid;
  const due = loop.grid.timeOf(first) + Math.max(interval, 1e6 * duration) - interval / 2;
  clock.after(Math.max(0, due - clock.now()) / 1e6, end);
}
