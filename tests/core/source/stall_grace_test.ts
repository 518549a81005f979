import assert from "node:assert/strict";
import { StallGrace } from "../../../src/core/source/stall_grace.ts";
import { SourceTimeline } from "../../../src/core/source/timeline.ts";
import { FrameGrid } from "../../../src/base/frame_grid.ts";

const STEP = 40e6;

/** A loop on a clock that the test moves, and a live source that has sent 10 ms blocks up to the first step. */
function stalledLoop() {
  const playhead = { now: 0, mixedUntil: 0, stepLength: STEP };
  const timeline = new SourceTimeline(playhead);
  const loop = { grid: new FrameGrid(25, 1), nextFrame: 0, frameTime: 0 };
  const grace = new StallGrace({ clock: { now: () => playhead.now }, loop, sources: [{ timeline }] });
  let sent = 0;
  const send = (timestamp = sent * 10e6) => (sent++, { ...timeline.placeAudio(timestamp, 10e6, 0) });
  send();
  const step = async () => {
    await grace.granted();
    playhead.mixedUntil = loop.frameTime = loop.grid.timeOf(++loop.nextFrame);
  };
  return { playhead, loop, send, step };
}

const moment = () => new Promise((done) => setTimeout(done, 5));

Deno.test("after a stall, steps wait for a live source's backlog, so its sound has no gap", async () => {
  for (const stampsByClock of [false, true]) {
    const { playhead, send, step } = stalledLoop();
    playhead.now = 300e6;
    const owed = (async () => {
      for (let i = 0; i < 7; i++) await step();
    })();
    for (let block = 1; block < 30; block++) {
      await moment();
      assert.deepEqual(send(stampsByClock ? playhead.now : undefined), { start: block * 10e6, stretch: 1 });
    }
    await owed;
  }
});

Deno.test("a source that stays dry holds the loop only for as long as the stall was", async () => {
  const { playhead, loop, step } = stalledLoop();
  playhead.now = 300e6;
  const waiting = step();
  playhead.now = 599e6;
  await moment();
  assert.equal(loop.nextFrame, 0);
  playhead.now = 600e6;
  await waiting;
  await step();
  assert.equal(loop.nextFrame, 2);
});
