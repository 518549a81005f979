import assert from "node:assert/strict";
import { Directory, uniqueName } from "../../src/core/directory.ts";
import { fc, forAll } from "../support/for_all.ts";

Deno.test("a name that is taken gets the lowest free number, whatever was renamed or removed before", () => {
  const step = fc.tuple(fc.nat(7), fc.constantFrom("a", "a", "a", "a 2", "a 3", "a 2 2", null));
  forAll(fc.array(step, { maxLength: 60, size: "max" }), (steps) => {
    const [directory, names] = [new Directory(), new Map()];
    for (const [entry, wanted] of steps) {
      names.delete(entry);
      if (wanted === null) directory.delete(entry);
      else {
        names.set(entry, uniqueName(wanted, (name) => [...names.values()].includes(name)));
        assert.equal(directory.add(entry, wanted), names.get(entry));
      }
    }
  });
});
