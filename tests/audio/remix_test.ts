import assert from "node:assert/strict";
import { remix } from "../../src/audio/remix.ts";
import { assertNear } from "../support/near.ts";

const COUNTS = [1, 2, 3, 4, 5, 6, 8];
const BASS = { 3: 2, 5: 3, 6: 3, 8: 3 };

/** What each speaker of a layout gets from one channel of another. */
function spread(channel, from, to) {
  const into = Array.from({ length: to }, () => new Float32Array(1));
  remix(Array.from({ length: from }, (_, i) => Float32Array.of(i === channel ? 1 : 0)), into);
  return into.map(([sample]) => sample);
}

Deno.test("mono goes to every speaker but the bass", () => {
  assert.deepEqual(spread(0, 1, 6), [1, 1, 1, 0, 1, 1]);
});

Deno.test("5.1 folds into stereo with centre and rear at -3 dB, and without the bass", () => {
  const half = Math.SQRT1_2;
  assertNear([0, 1, 2, 3, 4, 5].flatMap((i) => spread(i, 6, 2)), [
    1,
    0,
    0,
    1,
    half,
    half,
    0,
    0,
    half,
    0,
    0,
    half,
  ], 1e-6);
});

Deno.test("no channel but the bass is ever lost, and the bass never reaches another speaker", () => {
  for (const from of COUNTS) {
    for (const to of COUNTS) {
      for (let channel = 0; channel < from; channel++) {
        const heard = spread(channel, from, to).some((gain, speaker) => gain > 0 && speaker !== BASS[to]);
        assert.equal(heard, channel !== BASS[from], `channel ${channel} of ${from} into ${to}`);
      }
    }
  }
});
