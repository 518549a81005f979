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

/** Runs `work` for the first frame of an output that starts now. A loop that is behind owes others before it. */
export function withFirstFrame(work: () => unknown): void {
  const { loop, clock } = core();
  const first = loop.firstFrameFrom(clock.now());
  if (first === loop.nextFrame) return void work();
  const tick = loop.ticks.add(() => {
    if (loop.nextFrame < first) return;
    tick.cancel();
    work();
  });
}
