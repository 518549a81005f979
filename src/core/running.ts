import type { Core } from "./core.ts";

let running: Core | undefined;

/** The one engine of this process. */
export function core(): Core {
  if (!running) throw new Error("The engine is not running: await Studio.open() or obs_startup() first");
  return running;
}

export function isRunning(): boolean {
  return running !== undefined;
}

export function setRunning(next: Core | undefined): void {
  running = next;
}
