import assert from "node:assert/strict";
import { LIMITS } from "../../../src/base/limits.ts";
import { FrameQueue } from "../../../src/core/source/frame_queue.ts";
import { SourceTimeline } from "../../../src/core/source/timeline.ts";
import { Frame, SRGB } from "../../../src/media/frame.ts";
import { VIDEO_FORMAT_RGBA } from "../../../src/media/video_format.ts";

function queueOf(exact) {
  const playhead = { now: 0, mixedUntil: 0, stepLength: 40e6 };
  const timeline = new SourceTimeline(playhead);
  timeline.exact = exact;
  const [queue, released] = [new FrameQueue(timeline), []];
  const shape = { format: VIDEO_FORMAT_RGBA, width: 1, height: 1, color: SRGB };
  const push = (ms) =>
    queue.push(new Frame(shape, [new Uint8Array(4)], [4], () => released.push(ms)), ms * 1e6);
  const take = (ms) => {
    const due = queue.take(ms * 1e6);
    playhead.now = playhead.mixedUntil = (ms + 40) * 1e6;
    return due && due.sourceTimestamp / 1e6;
  };
  return { timeline, queue, released, push, take };
}

Deno.test("the newest frame that is due is taken, and those before it are released", () => {
  const { push, take, released } = queueOf(true);
  [0, 33, 67, 100].forEach(push);
  assert.deepEqual([take(66.67), take(70), take(100)], [67, undefined, 100]);
  assert.deepEqual(released, [0, 33]);
});

Deno.test("a flush releases every frame", () => {
  const { push, take, released, timeline } = queueOf(true);
  [10, 20].forEach(push);
  timeline.flush();
  assert.deepEqual([take(100), released], [undefined, [10, 20]]);
});

Deno.test("a full queue drops its oldest frame and shows the next, so the picture still moves", () => {
  const { push, take, released, queue } = queueOf(true);
  for (let i = 0; i <= LIMITS.queuedFrames; i++) push(1000 + i);
  assert.deepEqual([queue.length, released, take(0)], [LIMITS.queuedFrames, [1000], 1001]);
});

Deno.test("a live source's first frame shows at once, and a burst is played at its own pace", () => {
  const { push, take } = queueOf(false);
  [9000, 9040, 9080].forEach(push);
  assert.deepEqual([0, 40, 80, 120, 160].map(take), [9000, 9040, 9080, undefined, undefined]);
  [9120, 9160].forEach(push);
  assert.deepEqual([200, 240].map(take), [9120, 9160]);
});
