import { setTimeout as delay } from "node:timers/promises";

/**
 * The time of day, in milliseconds since 1970.
 * @ignore
 */
export interface WallClock {
  now(): number;
  /** Resolves after a while, or as soon as `signal` aborts. */
  sleep(ms: number, signal?: AbortSignal): Promise<void>;
}

export const systemClock: WallClock = {
  now: () => Date.now(),
  sleep: (ms, signal) => delay(Math.max(0, ms), undefined, { signal }).catch(() => {}),
};

/** Sleeps in short stretches, since timers know nothing of a clock that is set or a machine that is suspended. */
export async function sleepUntil(time: number, signal: AbortSignal): Promise<void> {
  while (Date.now() < time && !signal.aborted) {
    await systemClock.sleep(Math.min(1000, time - Date.now()), signal);
  }
}

/** Resolves when `signal` aborts. */
export function aborted(signal: AbortSignal): Promise<void> {
  if (signal.aborted) return Promise.resolve();
  return new Promise((resolve) => signal.addEventListener("abort", () => resolve(), { once: true }));
}
