import assert from "node:assert/strict";
import { DArray } from "../../src/base/darray.ts";
import * as obs from "../../src/libobs/mod.ts";
import { logged } from "../support/logged.ts";

function ints(...items) {
  const da = new DArray(Int32Array);
  obs.da_copy_array(da, items);
  return da;
}

Deno.test("each da_ function edits the items as it says", () => {
  const edits = [
    [(da) => obs.da_init(da), []],
    [(da) => obs.da_free(da), []],
    [(da) => obs.da_resize(da, 5), [1, 2, 3, 0, 0]],
    [(da) => obs.da_copy(da, ints(7)), [7]],
    [(da) => obs.da_push_back(da, 7), [1, 2, 3, 7]],
    [(da) => obs.da_push_back_new(da), [1, 2, 3, 0]],
    [(da) => obs.da_push_back_array(da, [7, 8]), [1, 2, 3, 7, 8]],
    [(da) => obs.da_insert(da, 1, 7), [1, 7, 2, 3]],
    [(da) => obs.da_insert_new(da, 0), [0, 1, 2, 3]],
    [(da) => obs.da_insert_da(da, 1, da), [1, 1, 2, 3, 2, 3]],
    [(da) => obs.da_erase(da, 1), [1, 3]],
    [(da) => obs.da_erase_item(da, 3), [1, 2]],
    [(da) => obs.da_erase_item(da, 9), [1, 2, 3]],
    [(da) => obs.da_erase_range(da, 0, 2), [3]],
    [(da) => obs.da_pop_back(da), [1, 2]],
    [(da) => obs.da_move_item(da, 0, 2), [2, 3, 1]],
    [(da) => obs.da_swap(da, 0, 2), [3, 2, 1]],
  ];
  for (const [edit, expected] of edits) {
    const da = ints(1, 2, 3);
    edit(da);
    assert.deepEqual([...da], expected, String(edit));
  }
});

Deno.test("items are found, and reserved room is used", () => {
  const da = ints(5, 6, 5);
  assert.deepEqual([obs.da_find(da, 5, 1), obs.da_find(da, 9, 0)], [2, obs.DARRAY_INVALID]);
  assert.deepEqual([obs.da_end(da), obs.da_end(ints())], [5, null]);
  obs.da_reserve(da, 50);
  const storage = da.array;
  obs.da_resize(da, 50);
  assert.equal(da.array, storage);
});

Deno.test("arrays are moved, joined and split", () => {
  const [from, to, tail, upper] = [ints(1, 2), ints(9), ints(3), ints(9)];
  const storage = from.array;
  obs.da_move(to, from);
  assert.equal(to.array, storage);
  obs.da_join(to, tail);
  assert.deepEqual([[...from], [...to], [...tail]], [[], [1, 2, 3], []]);
  obs.da_split(from, upper, to, 1);
  assert.deepEqual([[...from], [...upper], [...to]], [[1], [2, 3], [1, 2, 3]]);
});

Deno.test("a new struct can be filled in place", () => {
  const points = new DArray(Array, () => ({ x: 0 }));
  obs.da_push_back_new(points).x = 1;
  obs.da_insert_new(points, 0).x = 2;
  assert.deepEqual([...points], [{ x: 2 }, { x: 1 }]);
});

Deno.test("an index past the end is logged, and changes nothing", () => {
  using log = logged();
  const da = ints(1);
  obs.da_erase(da, 4);
  assert.deepEqual([[...da], log.lines.length], [[1], 1]);
});
