import { core } from "../core/running.ts";

/** Gives a whole number from 0 up to, but without, `sides`. */
export type Dice = (sides: number) => number;

/** New dice, which on the offline clock fall the same way in every run. */
export function dice(): Dice {
  let seed = core().clock.offline ? 1 : 1 + Math.floor(Math.random() * 2 ** 30);
  // Park and Miller's generator.
  return (sides) => (seed = seed * 48271 % 0x7fffffff) % sides;
}
