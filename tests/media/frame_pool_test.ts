import assert from "node:assert/strict";
import { SRGB } from "../../src/media/frame.ts";
import { FramePool } from "../../src/media/frame_pool.ts";
import { VIDEO_FORMAT_NV12 } from "../../src/media/video_format.ts";

const shape = (width: number) => ({ format: VIDEO_FORMAT_NV12, width, height: 8, color: SRGB });

Deno.test("a stream with three frames in flight needs only four buffers", () => {
  const [pool, inFlight, buffers] = [new FramePool(), [], new Set()];
  for (let i = 0; i < 50; i++) {
    inFlight.push(pool.take(shape(8)));
    buffers.add(inFlight.at(-1).data[0].buffer);
    if (inFlight.length > 3) inFlight.shift().release();
  }
  assert.equal(buffers.size, 4);
});

Deno.test("a frame of an earlier size is not used for a later one", () => {
  const pool = new FramePool();
  const small = pool.take(shape(8));
  pool.take(shape(64));
  small.release();
  assert.equal(pool.take(shape(64)).data[1].length, 64 * 4);
});
