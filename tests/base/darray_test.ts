import assert from "node:assert/strict";
import { DArray } from "../../src/base/darray.ts";
import { fc, forAll } from "../support/for_all.ts";

const edit = (da, model, { i, j, items }) => {
  const [gap, from, to] = [i % (model.length + 1), i % model.length, j % model.length];
  const end = gap + j % (model.length - gap + 1);
  return {
    push: () => assert.equal(da.push(i), model.push(i) - 1),
    insert: () => [da.insert(gap, items), model.splice(gap, 0, ...items)],
    insertOwn: () => [da.insert(gap, da.view(gap, end)), model.splice(gap, 0, ...model.slice(gap, end))],
    insertBlank: () => [da.insertBlank(gap), model.splice(gap, 0, 0)],
    assignOwn: () => [da.assign(da.view(gap)), model.splice(0, gap)],
    erase: () => [da.erase(gap, end), model.splice(gap, end - gap)],
    resize:
      () => [da.resize(j), model.splice(0, Infinity, ...Array.from({ length: j }, (_, k) => model[k] ?? 0))],
    reserve: () => da.reserve(j),
    move: () => model.length && [da.move(from, to), model.splice(to, 0, ...model.splice(from, 1))],
    swap: () => model.length && [da.swap(from, to), [model[from], model[to]] = [model[to], model[from]]],
    find: () => assert.equal(da.indexOf(j, gap), model.indexOf(j, gap)),
    free: () => [da.free(), model.length = 0],
  };
};

for (const storage of [Int32Array, Float32Array, Array]) {
  Deno.test(`any edits leave in a DArray over ${storage.name} what they leave in a plain array`, () => {
    const step = fc.record({
      name: fc.constantFrom(...Object.keys(edit(null, [], {}))),
      i: fc.nat(20),
      j: fc.nat(20),
      items: fc.array(fc.nat(20)),
    });
    forAll(fc.array(step, { maxLength: 40, size: "max" }), (steps) => {
      const [da, model] = [new DArray(storage, () => 0), []];
      for (const each of steps) {
        edit(da, model, each)[each.name]();
        assert.deepEqual([[...da], [...da.view()], da.at(-1)], [model, model, model.at(-1)]);
        assert.ok(da.capacity >= da.num);
      }
    }, 150);
  });
}

Deno.test("the storage doubles", () => {
  const da = new DArray(Uint8Array);
  const capacities = new Set(Array.from({ length: 100 }, (_, i) => (da.push(i), da.capacity)));
  assert.deepEqual([...capacities], [1, 2, 4, 8, 16, 32, 64, 128]);
});

Deno.test("a float is found as it was stored, and 64-bit items are blank as 0n", () => {
  const floats = new DArray(Float32Array);
  floats.append([1, 0.1, NaN]);
  assert.deepEqual([floats.indexOf(0.1), floats.indexOf(NaN)], [1, 2]);
  assert.equal(new DArray(BigInt64Array).insertBlank(0), 0n);
});

Deno.test("an index outside the array is refused, and changes nothing", () => {
  const da = new DArray(Int32Array);
  da.append([1, 2]);
  assert.throws(() => da.erase(2), /Cannot erase index 2: the array has 2 items/);
  for (
    const misuse of [
      () => da.insert(3, [0]),
      () => da.swap(0, -1),
      () => da.move(0.5, 1),
      () => da.resize(-1),
    ]
  ) {
    assert.throws(misuse, { name: "Refusal" });
  }
  assert.deepEqual([...da], [1, 2]);
});
