import type { Subscription } from "../base/callback.ts";
import { core } from "../core/running.ts";

/** Resolves after that many of the engine's frames, or when `ended` aborts. */
export function waitFrames(count: number, ended: AbortSignal): Promise<void> {
  if (count === 0) return Promise.resolve();
  return wait(ended, (done) => core().loop.ticks.add(() => --count === 0 && done()));
}

/** Resolves after that much of the engine's time, or when `ended` aborts. */
export function waitMilliseconds(milliseconds: number, ended: AbortSignal): Promise<void> {
  return wait(ended, (done) => core().clock.after(milliseconds, done));
}

async function wait(ended: AbortSignal, subscribe: (done: () => void) => Subscription): Promise<void> {
  if (ended.aborted) return;
  const { promise, resolve } = Promise.withResolvers<void>();
  const done = (): void => resolve();
  using _subscription = subscribe(done);
  ended.addEventListener("abort", done);
  await promise;
  ended.removeEventListener("abort", done);
}
