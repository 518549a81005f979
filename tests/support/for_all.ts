import * as fc from "npm:fast-check@5.0.1";

export { fc };

export const SEED = Number(Deno.env.get("TEST_SEED") ?? 1);

/** Checks a property on the same inputs every time. `TEST_SEED` picks others. */
export function forAll<Value>(arbitrary: fc.Arbitrary<Value>, check: (value: Value) => void, numRuns = 300) {
  fc.assert(fc.property(arbitrary, (value) => void check(value)), { seed: SEED, numRuns });
}

/** A text with a few of its characters dropped, doubled or replaced, or cut short. */
export function damaged(text: fc.Arbitrary<string>, junk: string): fc.Arbitrary<string> {
  const edit = fc.tuple(fc.nat(), fc.constantFrom(0, 1, 2, Infinity), fc.constantFrom("", ...junk));
  return fc.tuple(text, fc.array(edit, { minLength: 1, maxLength: 3 })).map(([original, edits]) =>
    edits.reduce((current, [place, dropped, added]) => {
      const at = place % (current.length + 1);
      return current.slice(0, at) + added + current.slice(at + dropped);
    }, original)
  );
}
