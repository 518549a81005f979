import type { Settings } from "../data/settings.ts";
import { usable } from "./handle.ts";

/** Makes an empty array of settings. It is a plain array. */
export function obs_data_array_create(): Settings[] {
  return [];
}

/** Does nothing: arrays are garbage-collected. */
export function obs_data_array_addref(_array: Settings[] | null): void {}

/** Does nothing: arrays are garbage-collected. */
export function obs_data_array_release(_array: Settings[] | null): void {}

/** How many items there are. A missing array has none. */
export function obs_data_array_count(array: Settings[] | null): number {
  return array?.length ?? 0;
}

/** The item at `index`, or null. */
export function obs_data_array_item(array: Settings[] | null, index: number): Settings | null {
  return usable(array) ? array[index] ?? null : null;
}

/** Adds an item at the end. Returns its index. */
export function obs_data_array_push_back(array: Settings[] | null, item: Settings | null): number {
  return usable(array) && usable(item) ? array.push(item) - 1 : 0;
}

/** Puts an item before the one at `index`. */
export function obs_data_array_insert(array: Settings[] | null, index: number, item: Settings | null): void {
  if (usable(array) && usable(item)) array.splice(index, 0, item);
}

/** Removes the item at `index`, if there is one. */
export function obs_data_array_erase(array: Settings[] | null, index: number): void {
  if (usable(array) && index >= 0) array.splice(index, 1);
}
