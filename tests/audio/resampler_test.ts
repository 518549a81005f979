import assert from "node:assert/strict";
import { Resampler } from "../../src/audio/resampler.ts";
import { assertNear } from "../support/near.ts";
import { joined, largestStep, rmsDb, sine, tone } from "../support/signals.ts";

function resample(samples, from, to, stretchAt = (_at) => 1) {
  const resampler = new Resampler(1, from, to);
  const blocks = [];
  for (let at = 0, size = 1; at < samples.length; at += size, size = size * 7 % 997) {
    blocks.push(resampler.process([samples.slice(at, at + size)], stretchAt(at))[0].slice());
  }
  return joined(blocks);
}

Deno.test("a tone keeps its level and gains nothing audible, in blocks of any size", () => {
  for (
    const [from, to, frequency] of [[44100, 48000, 1000], [44100, 48000, 18000], [8000, 48000, 3000], [
      96000,
      44100,
      10000,
    ]]
  ) {
    const output = resample(sine(frequency, 1, from / 2, { rate: from }), from, to);
    assert.equal(output.length, to / 2);
    const { amplitude, restDb } = tone(output.subarray(to / 10), frequency, to);
    assertNear(amplitude, 1, 0.002);
    assert.ok(restDb < -85, `${from} to ${to} Hz leaves ${restDb} dB`);
  }
});

Deno.test("what the lower rate cannot hold is removed, not folded back", () => {
  const output = resample(sine(9000, 1, 24000), 48000, 16000);
  assert.ok(rmsDb(output.subarray(1000)) < -85);
});

Deno.test("equal rates pass every sample untouched", () => {
  const input = sine(997, 0.7, 5000);
  assert.deepEqual(resample(input, 48000, 48000), input);
});

Deno.test("stretching may begin in mid-stream without a click", () => {
  const input = sine(100, 1, 48000);
  const output = resample(input, 48000, 48000, (at) => at < 24000 ? 1 : 1.01);
  assertNear(output.length, 48000 + 240 - 32, 12);
  assert.ok(largestStep(output) < 1.01 * largestStep(input));
});
