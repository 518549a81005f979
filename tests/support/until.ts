import { setTimeout as delay } from "node:timers/promises";

/** Resolves with what `condition` gives once that is truthy. The deadline allows for an overloaded machine. */
export async function until(condition, seconds = 90) {
  for (const deadline = performance.now() + seconds * 1000; performance.now() < deadline; await delay(20)) {
    const result = await condition();
    if (result) return result;
  }
  throw new Error(`Waited ${seconds} s in vain for ${condition}`);
}
