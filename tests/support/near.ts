import assert from "node:assert/strict";

/** Asserts that a number, or each of several, is within `tolerance` of what is expected. */
export function assertNear(actual, expected, tolerance, what = "the value") {
  const [got, wanted] = [actual, expected].map((value) => typeof value === "number" ? [value] : [...value]);
  const near = got.length === wanted.length &&
    got.every((value, i) => Math.abs(value - wanted[i]) <= tolerance);
  assert.ok(near, `${what} is ${got.join(", ")}, not ${wanted.join(", ")} ± ${tolerance}`);
}
