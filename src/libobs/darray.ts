import type { DArray, DArrayStorage } from "../base/darray.ts";
import { accepted, orElse, usable } from "./handle.ts";

/** The index that `da_find` gives for an item that is not there. */
export const DARRAY_INVALID: number = -1;

/** Makes the array empty. A new `DArray` is so already. */
export function da_init(da: DArray | null): void {
  da_free(da);
}

/** Removes all items, and lets go of the storage. */
export function da_free(da: DArray | null): void {
  if (usable(da)) da.free();
}

/** The last item, or null if there is none. */
export function da_end<Storage extends DArrayStorage>(da: DArray<Storage> | null): Storage[number] | null {
  return usable(da) ? da.at(-1) ?? null : null;
}

/** Makes room for `capacity` items. */
export function da_reserve(da: DArray | null, capacity: number): void {
  if (usable(da)) accepted(() => da.reserve(capacity));
}

/** Drops items from the end, or adds blank ones there. */
export function da_resize(da: DArray | null, size: number): void {
  if (usable(da)) accepted(() => da.resize(size));
}

/** Replaces the items of `to` with those of `from`. */
export function da_copy<Storage extends DArrayStorage>(
  to: DArray<Storage> | null,
  from: DArray<Storage> | null,
): void {
  if (usable(to) && usable(from)) to.assign(from.view());
}

/** Replaces all items. */
export function da_copy_array<Storage extends DArrayStorage>(
  da: DArray<Storage> | null,
  items: ArrayLike<Storage[number]>,
): void {
  if (usable(da)) da.assign(items);
}

/** Hands the storage of `from` over to `to`, and leaves `from` empty. */
export function da_move<Storage extends DArrayStorage>(
  to: DArray<Storage> | null,
  from: DArray<Storage> | null,
): void {
  if (usable(to) && usable(from)) to.takeFrom(from);
}

/** Where an item first is, from `start` on, or `DARRAY_INVALID`. */
export function da_find<Storage extends DArrayStorage>(
  da: DArray<Storage> | null,
  item: Storage[number],
  start: number = 0,
): number {
  return usable(da) ? da.indexOf(item, start) : DARRAY_INVALID;
}

/** Adds an item at the end. Returns its index. */
export function da_push_back<Storage extends DArrayStorage>(
  da: DArray<Storage> | null,
  item: Storage[number],
): number {
  return usable(da) ? da.push(item) : 0;
}

/** Adds a blank item at the end, and returns it. */
export function da_push_back_new<Storage extends DArrayStorage>(
  da: DArray<Storage> | null,
): Storage[number] | null {
  return usable(da) ? da.insertBlank(da.num) : null;
}

/** Adds items at the end. */
export function da_push_back_array<Storage extends DArrayStorage>(
  da: DArray<Storage> | null,
  items: ArrayLike<Storage[number]>,
): void {
  if (usable(da)) da.append(items);
}

/** Puts an item before the one at `index`. */
export function da_insert<Storage extends DArrayStorage>(
  da: DArray<Storage> | null,
  index: number,
  item: Storage[number],
): void {
  if (usable(da)) accepted(() => da.insert(index, [item]));
}

/** Puts a blank item before the one at `index`, and returns it. */
export function da_insert_new<Storage extends DArrayStorage>(
  da: DArray<Storage> | null,
  index: number,
): Storage[number] | null {
  return usable(da) ? orElse(null, () => da.insertBlank(index)) : null;
}

/** Puts the items of `from` before the one at `index`. */
export function da_insert_da<Storage extends DArrayStorage>(
  to: DArray<Storage> | null,
  index: number,
  from: DArray<Storage> | null,
): void {
  if (usable(to) && usable(from)) accepted(() => to.insert(index, from.view()));
}

/** Removes the item at `index`. */
export function da_erase(da: DArray | null, index: number): void {
  if (usable(da)) accepted(() => da.erase(index));
}

/** Removes the first item that equals `item`, if any. */
export function da_erase_item<Storage extends DArrayStorage>(
  da: DArray<Storage> | null,
  item: Storage[number],
): void {
  const index = da_find(da, item);
  if (index !== DARRAY_INVALID) da_erase(da, index);
}

/** Removes the items from `start` up to, but not including, `end`. */
export function da_erase_range(da: DArray | null, start: number, end: number): void {
  if (usable(da)) accepted(() => da.erase(start, end));
}

/** Removes the last item, if any. */
export function da_pop_back(da: DArray | null): void {
  if (usable(da) && da.num > 0) da.erase(da.num - 1);
}

/** Moves the items of `from` to the end of `to`. */
export function da_join<Storage extends DArrayStorage>(
  to: DArray<Storage> | null,
  from: DArray<Storage> | null,
): void {
  if (!usable(to) || !usable(from) || to === from) return;
  to.append(from.view());
  from.free();
}

/** Copies the items before `index` to `lower`, and the rest to `upper`. */
export function da_split<Storage extends DArrayStorage>(
  lower: DArray<Storage> | null,
  upper: DArray<Storage> | null,
  from: DArray<Storage> | null,
  index: number,
): void {
  if (!usable(lower) || !usable(upper) || !usable(from)) return;
  accepted(() => {
    // Copied first, as `from` may be one of the two.
    const [head, tail] = [Array.from(from.view(0, index)), Array.from(from.view(index))];
    lower.assign(head);
    upper.assign(tail);
  });
}

/** Moves an item so that it ends up at index `to`. */
export function da_move_item(da: DArray | null, from: number, to: number): void {
  if (usable(da)) accepted(() => da.move(from, to));
}

/** Exchanges two items. */
export function da_swap(da: DArray | null, first: number, second: number): void {
  if (usable(da)) accepted(() => da.swap(first, second));
}
