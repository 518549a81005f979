import { SAME_INSTANT } from "../../base/clock.ts";
import type { Animation } from "./read_image.ts";

/** The index of the frame that shows, `elapsed` milliseconds into an animation. */
export function frameAt({ delays, plays }: Animation, elapsed: number): number {
  const length = delays.reduce((sum, delay) => sum + delay);
  const time = elapsed + SAME_INSTANT / 1e6;
  if (time >= length * plays) return delays.length - 1;
  let left = time % length;
  return delays.findIndex((delay) => (left -= delay) < 0);
}
