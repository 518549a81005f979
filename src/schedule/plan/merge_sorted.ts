interface Head<Item> {
  item: Item;
  key: number;
  /** Keeps ties in the order of their sequences. */
  index: number;
  rest: Iterator<Item>;
}

/** Merges sequences that each ascend by `keyOf`, and may be endless. An item costs the logarithm of their number. */
export function* mergeSorted<Item>(
  sequences: Iterable<Item>[],
  keyOf: (item: Item) => number,
): Generator<Item, void> {
  const compare = (a: Head<Item>, b: Head<Item>): number => a.key - b.key || a.index - b.index;
  const headOf = (rest: Iterator<Item>, index: number): Head<Item>[] => {
    const { done, value } = rest.next();
    return done ? [] : [{ item: value, key: keyOf(value), index, rest }];
  };
  // A sorted array is a heap.
  const heap = sequences.flatMap((each, index) => headOf(each[Symbol.iterator](), index)).sort(compare);
  while (heap.length > 0) {
    yield heap[0].item;
    const sinking = headOf(heap[0].rest, heap[0].index)[0] ?? heap.pop();
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && compare(heap[child + 1], heap[child]) < 0) child++;
      if (compare(sinking, heap[child]) < 0) break;
      [heap[at], at] = [heap[child], child];
    }
    if (heap.length > 0) heap[at] = sinking;
  }
}
