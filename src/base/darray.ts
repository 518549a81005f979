import { Refusal } from "./refusal.ts";

/** What a {@linkcode DArray} keeps its items in: any typed array, or a plain one. */
export interface DArrayStorage {
  /** The items. */
  [index: number]: unknown;
  /** How many items fit. */
  readonly length: number;
  /** Moves a range of items. */
  copyWithin(target: number, start: number, end: number): unknown;
}

/**
 * An array that doubles its storage when it is full, so that a typed buffer can grow.
 *
 * ```ts
 * const samples = new DArray(Float32Array);
 * samples.append([0.5, -0.5]);
 * samples.view(); // Float32Array [0.5, -0.5]
 *
 * const points = new DArray(Array<{ x: number }>, () => ({ x: 0 }));
 * points.insertBlank(0).x = 3;
 * ```
 */
export class DArray<Storage extends DArrayStorage = DArrayStorage> implements Iterable<Storage[number]> {
  readonly #Storage: new (capacity: number) => Storage;
  readonly #blank: () => Storage[number];
  #array: Storage;
  #num = 0;

  /** Takes the class of the storage. `blank` makes a new item, which is zero in a typed array. */
  constructor(storage: new (capacity: number) => Storage, blank?: () => Storage[number]) {
    const zero = new storage(1)[0];
    this.#Storage = storage;
    this.#blank = blank ?? (() => zero);
    this.#array = new storage(0);
  }

  /** The storage, whose first `num` places are the items. Growing replaces it. */
  get array(): Storage {
    return this.#array;
  }

  /** How many items there are. */
  get num(): number {
    return this.#num;
  }

  /** How many items fit before the storage must grow. */
  get capacity(): number {
    return this.#array.length;
  }

  /** The items alone. Of a typed array this is no copy, and is valid until the next change. */
  view(start: number = 0, end: number = this.#num): Storage {
    this.#checkRange("view", start, end);
    const array = this.#array as
      & Storage
      & Record<"subarray" | "slice", (from: number, to: number) => Storage>;
    return Array.isArray(this.#array) ? array.slice(start, end) : array.subarray(start, end);
  }

  /** The item at `index`, counted from the end if negative. */
  at(index: number): Storage[number] | undefined {
    if (index < 0) index += this.#num;
    return index < this.#num ? this.#array[index] : undefined;
  }

  /** Where `item` first is, from `start` on, or -1. Objects are compared by identity. */
  indexOf(item: Storage[number], start: number = 0): number {
    // Rounded as it would be stored, or 0.1 would never be found among 32-bit floats.
    const wanted = new this.#Storage(1);
    wanted[0] = item;
    for (let index = Math.max(0, start); index < this.#num; index++) {
      if (Object.is(this.#array[index], wanted[0])) return index;
    }
    return -1;
  }

  /** Makes room for `capacity` items. It never shrinks. */
  reserve(capacity: number): void {
    checkSize(capacity);
    if (capacity <= this.capacity) return;
    const items = this.view();
    this.#array = new this.#Storage(capacity);
    this.#write(0, items);
  }

  /** Drops items from the end, or adds blank ones there. */
  resize(size: number): void {
    checkSize(size);
    if (size <= this.#num) return this.erase(size, this.#num);
    const start = this.#num;
    this.#open(start, size - start);
    for (let index = start; index < size; index++) this.#array[index] = this.#blank();
  }

  /** Adds an item at the end. Returns its index. */
  push(item: Storage[number]): number {
    const index = this.#num;
    this.#open(index, 1);
    this.#array[index] = item;
    return index;
  }

  /** Adds items at the end. */
  append(items: ArrayLike<Storage[number]>): void {
    this.insert(this.#num, items);
  }

  /** Puts items before the one at `index`. They may be a view of this array. */
  insert(index: number, items: ArrayLike<Storage[number]>): void {
    this.#checkRange("insert at", index, index);
    const source = this.#shares(items) ? Array.from(items) : items;
    this.#open(index, source.length);
    this.#write(index, source);
  }

  /** Puts a blank item before the one at `index`, and returns it. */
  insertBlank(index: number): Storage[number] {
    this.insert(index, [this.#blank()]);
    return this.#array[index];
  }

  /** Replaces all items. They may be a view of this array. */
  assign(items: ArrayLike<Storage[number]>): void {
    const source = this.#shares(items) ? Array.from(items) : items;
    this.resize(0);
    this.append(source);
  }

  /** Removes the items from `start` up to, but not including, `end`. */
  erase(start: number, end: number = start + 1): void {
    this.#checkRange("erase", start, end);
    const previous = this.#num;
    this.#array.copyWithin(start, end, previous);
    this.#num -= end - start;
    // Objects past the end must be free to be collected.
    if (Array.isArray(this.#array)) this.#array.fill(undefined, this.#num, previous);
  }

  /** Moves an item so that it ends up at index `to`. */
  move(from: number, to: number): void {
    for (const index of [from, to]) this.#checkRange("move", index, index + 1);
    const item = this.#array[from];
    if (from < to) this.#array.copyWithin(from, from + 1, to + 1);
    else this.#array.copyWithin(to + 1, to, from);
    this.#array[to] = item;
  }

  /** Exchanges two items. */
  swap(first: number, second: number): void {
    for (const index of [first, second]) this.#checkRange("swap", index, index + 1);
    [this.#array[first], this.#array[second]] = [this.#array[second], this.#array[first]];
  }

  /** Takes over the storage of `other`, which is left empty. Nothing is copied. */
  takeFrom(other: DArray<Storage>): void {
    if (other === this) return;
    [this.#array, this.#num] = [other.#array, other.#num];
    other.free();
  }

  /** Removes all items, and lets go of the storage. */
  free(): void {
    this.#array = new this.#Storage(0);
    this.#num = 0;
  }

  /** The items, in order. */
  *[Symbol.iterator](): Iterator<Storage[number]> {
    for (let index = 0; index < this.#num; index++) yield this.#array[index];
  }

  #open(index: number, count: number): void {
    const size = this.#num + count;
    if (size > this.capacity) this.reserve(Math.max(size, 2 * this.capacity));
    if (index < this.#num) this.#array.copyWithin(index + count, index, this.#num);
    this.#num = size;
  }

  #write(index: number, items: ArrayLike<unknown>): void {
    const array = this.#array as Storage & { set?(items: ArrayLike<unknown>, index: number): void };
    if (array.set) array.set(items, index);
    else for (let at = 0; at < items.length; at++) this.#array[index + at] = items[at];
  }

  #shares(items: ArrayLike<unknown>): boolean {
    if (!ArrayBuffer.isView(items) || !ArrayBuffer.isView(this.#array)) return items === this.#array;
    return items.buffer === this.#array.buffer;
  }

  #checkRange(action: string, start: number, end: number): void {
    if (Number.isInteger(start) && Number.isInteger(end) && 0 <= start && start <= end && end <= this.#num) {
      return;
    }
    const place = end === start || end === start + 1 ? `index ${start}` : `${start} to ${end}`;
    throw new Refusal(`Cannot ${action} ${place}: the array has ${this.#num} items`);
  }
}

function checkSize(size: number): void {
  if (!Number.isInteger(size) || size < 0) throw new Refusal(`Cannot make room for ${size} items`);
}
