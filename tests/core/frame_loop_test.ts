import assert from "node:assert/strict";
import * as obs from "../../mod.ts";
import { block } from "../support/block.ts";
import { offlineStudio } from "../support/offline_studio.ts";
import { framesDuring } from "../support/patterns.ts";

/** A source whose brightness is the number of ticks that it has had. */
const counter = obs.defineSource({
  id: "counter",
  create: () => ({ ticks: 0 }),
  get_width: () => 320,
  get_height: () => 180,
  video_tick: (state) => state.ticks++,
  video_render: ({ ticks }) => obs.drawColor([ticks % 256 / 255, 0, 0, 1], { width: 320, height: 180 }),
});

Deno.test("offline, any stretch of time has exactly its frames", async () => {
  for (const [fps, ms, frames] of [[30, 2000, 60], [60, 500, 30], [29.97, 1001, 30], [25, 1000, 25]]) {
    await using studio = await offlineStudio({ fps });
    for (let round = 0; round < 2; round++) assert.equal((await framesDuring(studio, ms)).length, frames);
    assert.equal(obs.obs_get_total_frames(), 2 * frames);
    assert.equal(obs.obs_get_lagged_frames(), 0);
  }
});

Deno.test("frames keep their times after the clock has passed 2^53 ns", async () => {
  await using studio = await offlineStudio({ startTime: 2 ** 53 - 1e9 });
  const times = [];
  const note = ({ timestamp }) => times.push(timestamp);
  obs.obs_add_raw_video_callback(null, note);
  await obs.sleep(2000);
  await studio.canvas.video.drained();
  obs.obs_remove_raw_video_callback(note);
  await obs.sleep(100);
  assert.equal(times.length, 60);
  assert.ok(times.every((time, i) => Math.abs(time - times[0] - i * 1e9 / 30) < 5));
  assert.ok(Math.abs(obs.os_gettime_ns() - times[0] - 2.1e9) < 5);
  assert.equal(Math.round(obs.obs_get_active_fps()), 30);
});

Deno.test("a wait for the signal of a source that has gone no longer lets offline time pass", async () => {
  await using studio = await offlineStudio();
  const source = obs.obs_source_create_private("color_source_v3", "Brief", null);
  source.once("rename").then(() => assert.fail("it was never renamed"));
  await studio.sleep(100);
  source.release();
  await new Promise((resolve) => setTimeout(resolve, 30));
  assert.equal(studio.time, 100);
});

Deno.test("offline time stands still until a script waits for it", async () => {
  await using studio = await offlineStudio();
  const ticks = [];
  const tick = (seconds) => ticks.push(seconds);
  obs.obs_add_tick_callback(tick);
  const source = studio.color("#fff");
  const renamed = source.once("rename");
  studio.after(500, () => source.name = "Later");
  await new Promise((resolve) => setTimeout(resolve, 30));
  assert.equal(studio.time, 0);
  await renamed;
  assert.equal(studio.time, 500);
  obs.obs_remove_tick_callback(tick);
  await studio.sleep(100);
  assert.deepEqual(ticks, Array(15).fill(1 / 30));
});

Deno.test("a frame waits offline for a source that asks it to", async () => {
  await using studio = await offlineStudio();
  const slow = obs.defineSource({
    id: "slow",
    create: () => ({ until: 0 }),
    prepare: (state, until) =>
      state.until === until
        ? undefined
        : new Promise((done) => setTimeout(done, 5)).then(() => state.until = until),
    get_width: () => 320,
    get_height: () => 180,
    video_render: ({ until }) =>
      obs.drawColor([Math.round(until * 30 / 1e9) / 255, 0, 0, 1], { width: 320, height: 180 }),
  });
  studio.canvas.resetVideo({ base_width: 320, base_height: 180, output_format: obs.VIDEO_FORMAT_RGBA });
  studio.program = studio.source(slow);
  assert.deepEqual((await framesDuring(studio, 100)).map(([rgba]) => rgba[0]), [1, 2, 3]);
});

Deno.test("in real time, the frames owed after a short stall are drawn, and after a long one repeated", async () => {
  await using studio = await offlineStudio({ clock: "realtime", format: obs.VIDEO_FORMAT_RGBA });
  studio.program = studio.source(counter);
  const frames = [];
  using _ = studio.canvas.video.subscribe(({ data }, { index }) => frames.push({ index, red: data[0][0] }));
  const repeats = () => frames.filter(({ red }, i) => red === frames[i - 1]?.red).length;
  await studio.sleep(100);
  block(300);
  await studio.sleep(100);
  await studio.canvas.video.drained();
  assert.ok(frames.length >= 14);
  // A machine that is overloaded may lag on its own, and must then say so.
  assert.equal(repeats(), obs.obs_get_lagged_frames());
  block(3200);
  await studio.sleep(100);
  await studio.canvas.video.drained();
  assert.ok(obs.obs_get_lagged_frames() >= 30 && repeats() >= 30);
  assert.ok(
    frames.every(({ red }, i) => red !== frames[i - 16]?.red),
    "the picture froze for over half a second",
  );
  assert.ok(frames.every(({ index }, i) => index === frames[0].index + i), "a frame is missing");
});
