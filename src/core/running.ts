import { Refusal } from "../base/refusal.ts";
import type { Core } from "./core.ts";

let running: Core | undefined;

/** The same module under two URLs is two modules. Each copy lists itself, with a way to ask if it runs. */
const shared = globalThis as { [key: symbol]: Map<string, () => boolean> | undefined };
const copies = shared[Symbol.for("showrunner.copies")] ??= new Map<string, () => boolean>();
const ownUrl = import.meta.url.replace("src/core/running.ts", "mod.ts");
copies.set(ownUrl, isRunning);

/** The one engine of this process. */
export function core(): Core {
  if (running) return running;
  assertNoOtherEngine();
  throw new Error("The engine is not running: await Studio.open() or obs_startup() first");
}

/** Throws if a copy of Showrunner that was imported by another URL runs an engine in this process. */
export function assertNoOtherEngine(): void {
  for (const [url, runs] of copies) if (url !== ownUrl && runs()) throw twoCopies(ownUrl, url);
}

/** The result throws if another copy of Showrunner has been imported since this call. */
export function watchForCopies(): () => void {
  const known = copies.size;
  return () => {
    if (copies.size > known) throw twoCopies([...copies.keys()][known], ownUrl);
  };
}

function twoCopies(idle: string, inUse: string): Refusal {
  return new Refusal(
    `Cannot use the Showrunner at "${idle}": this process runs the one at "${inUse}", so import that instead`,
  );
}

export function isRunning(): boolean {
  return running !== undefined;
}

export function setRunning(next: Core | undefined): void {
  running = next;
}
