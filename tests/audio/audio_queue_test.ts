import assert from "node:assert/strict";
import { AudioQueue } from "../../src/audio/audio_queue.ts";

function take(queue, position, frames) {
  const plane = new Float32Array(frames).fill(9);
  queue.take(position, [plane]);
  return [...plane];
}

Deno.test("gaps are silent, and a block replaces all that follows it", () => {
  const queue = new AudioQueue(100);
  queue.write(11, [Float32Array.of(1, 2)], 2);
  queue.write(14, [Float32Array.of(3, 4, 5, 6)], 4);
  queue.write(15, [Float32Array.of(7)], 1);
  assert.deepEqual(take(queue, 10, 8), [0, 1, 2, 0, 3, 7, 0, 0]);
  assert.equal(queue.length, 0);
});

Deno.test("the ring grows and wraps without losing a sample, at any position", () => {
  for (const start of [-3000, 2 ** 32 - 2000, 2 ** 44]) {
    const queue = new AudioQueue(1e6);
    for (let block = 0; block < 20; block++) {
      queue.write(start + 700 * block, [Float32Array.from({ length: 700 }, (_, i) => 700 * block + i)], 700);
      assert.deepEqual(
        take(queue, start + 300 * block, 300),
        Array.from({ length: 300 }, (_, i) => 300 * block + i),
      );
    }
  }
});

Deno.test("what lies beyond the limit is left out", () => {
  const queue = new AudioQueue(3);
  assert.equal(queue.write(0, [Float32Array.of(1, 2, 3, 4)], 4), false);
  assert.equal(queue.write(1e12, [Float32Array.of(5)], 1), false);
  assert.deepEqual(take(queue, 0, 4), [1, 2, 3, 0]);
});
