import { Callback, type Subscription } from "../base/callback.ts";
import { Refusal } from "../base/refusal.ts";
import { core } from "../core/running.ts";

const timers = new WeakMap<() => unknown, Subscription[]>();

/** Starts a repeating timer that is known by its callback, as OBS's scripts know theirs. */
export function addTimer(callback: () => unknown, period: number): void {
  if (!(period > 0 && period < Infinity)) {
    throw new Refusal(`Cannot add a timer of ${period} ms: its period must be above 0`);
  }
  timers.set(callback, [...running(callback), core().clock.every(period, callback)]);
}

/** Stops the newest timer of a callback. */
export function removeTimer(callback: () => unknown): void {
  running(callback).at(-1)?.cancel();
}

/** A timer also ends with its script, or by `remove_current_callback`. */
function running(callback: () => unknown): Subscription[] {
  return timers.get(callback)?.filter((timer) => !(timer instanceof Callback && timer.cancelled)) ?? [];
}
