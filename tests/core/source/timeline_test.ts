import assert from "node:assert/strict";
import { SAME_INSTANT } from "../../../src/base/clock.ts";
import { core } from "../../../src/core/running.ts";
import { FrameQueue } from "../../../src/core/source/frame_queue.ts";
import { Frame, SRGB } from "../../../src/media/frame.ts";
import { VIDEO_FORMAT_RGBA } from "../../../src/media/video_format.ts";
import { block } from "../../support/block.ts";
import { assertNear } from "../../support/near.ts";
import { largestStep, sine, tone } from "../../support/signals.ts";
import { sound, soundDesk } from "../../support/sound_desk.ts";

const RATE = 8000;

/**
 * A camera that sends a frame and its sound `fps` times a second of its own clock, and flashes and beeps once
 * in `every` frames. `arrival` and `stamp` turn its seconds into engine time and into timestamps.
 */
function camera(
  desk,
  {
    fps = 25,
    every = fps,
    arrival = (seconds) => seconds,
    stamp = (seconds) => seconds + 1000,
    videoLag = 0,
    channel = 0,
  } = {},
) {
  const source = desk.onAir(desk.make("test_live"), channel);
  source.audio.mixers = 1 << channel;
  const queue = new FrameQueue(source.timeline);
  const shape = { format: VIDEO_FORMAT_RGBA, width: 1, height: 1, color: SRGB };
  const [quiet, beep] = [0, 0.5].map((level) => [new Float32Array(RATE / fps).fill(level)]);
  const seen = { source, flashes: [], beeps: [], latencies: [], frames: 0 };
  let sent = 0;
  core().loop.ticks.add(() => {
    for (; arrival(sent / fps) * 1e9 <= desk.now() + SAME_INSTANT; sent++) {
      const pictured = sent - videoLag;
      const pixel = Uint8Array.of(pictured % every === 0 ? 1 : 0, 0, 0, 0);
      source.audio.output(sound(sent % every ? quiet : beep, stamp(sent / fps) * 1e9, RATE));
      if (pictured >= 0) queue.push(new Frame(shape, [pixel], [4]), stamp(pictured / fps) * 1e9);
    }
    const due = queue.take(desk.now());
    if (due) seen.frames++;
    if (due?.frame.data[0][0]) seen.flashes.push(due.timestamp / 1e9);
  });
  let loud = false;
  core().audio.subscribe(channel, ({ data: [plane], timestamp }) => {
    for (let i = 0; i < plane.length; i++) {
      if (!loud && plane[i] > 0.25) {
        seen.beeps.push(timestamp / 1e9 + i / RATE);
        seen.latencies.push(seen.beeps.at(-1) - arrival((seen.beeps.length - 1) * every / fps));
      }
      loud = plane[i] > 0.25;
    }
  });
  return seen;
}

const desk8k = (fps = 50) => soundDesk({ rate: RATE, speakers: 1, fps });
const steps = (times) => times.slice(1).map((time, i) => time - times[i]);

Deno.test("timestamps that jump or wrap leave sound and picture steady and together", async () => {
  const wrap = 2 ** 33 / 90000;
  const stamps = {
    "an hour on": (seconds) => seconds + (seconds > 2.5 ? 3600 : 0) + 50,
    "two seconds on": (seconds) => seconds + (seconds > 2.5 ? 2 : 0) + 50,
    "a moment back": (seconds) => seconds - (seconds > 2.5 ? 0.3 : 0) + 50,
    "MPEG's wrap": (seconds) => (wrap - 2.5 + seconds) % wrap,
    "a loop": (seconds) => seconds % 1.7,
    "the calendar's": (seconds) => 1.8e9 + seconds,
  };
  for (const [name, stamp] of Object.entries(stamps)) {
    for (const videoLag of [0, 1]) {
      await using desk = await desk8k();
      const { beeps, flashes } = camera(desk, { stamp, videoLag, arrival: (seconds) => seconds + 0.1 });
      await desk.sleep(6500);
      assertNear(steps(beeps), [1, 1, 1, 1, 1, 1], 0.006, name);
      assertNear(flashes, beeps, 0.006, name);
    }
  }
});

Deno.test("pictures that come well after their sound still meet it", async () => {
  await using desk = await desk8k();
  const { beeps, flashes } = camera(desk, { videoLag: 8 });
  await desk.sleep(12000);
  assertNear(flashes.slice(-9), beeps.slice(-9), 0.003);
});

Deno.test("a clock that is 100 ppm off for two hours stays in step, and its buffer flat", async () => {
  await using desk = await desk8k(5);
  const cameras = [1.0001, 0.9999].map((pace, channel) =>
    camera(desk, { fps: 5, every: 600, channel, arrival: (seconds) => 0.5 + seconds / pace })
  );
  await desk.sleep(7203e3);
  for (const { beeps, flashes, latencies, source } of cameras) {
    assert.equal(beeps.length, 61);
    assertNear(flashes, beeps, 0.006);
    // Uncorrected, it would have moved by 720 ms. What is left is the 200 ms between two looks at the camera.
    assert.ok(Math.max(...latencies) - Math.min(...latencies) < 0.24, `latencies of ${latencies}`);
    assert.ok(source.timeline.buffered < 0.7e9);
  }
});

Deno.test("drift is taken up by resampling, without a gap or a click, whichever clock stamps the sound", async () => {
  for (const [pace, ownStamps] of [[1.002, true], [0.998, true], [1.002, false], [0.998, false]]) {
    await using desk = await desk8k(25);
    const source = desk.onAir(desk.make("test_live"));
    let start = 0;
    core().clock.every(20 / pace, () => {
      const stamp = 1e12 + (ownStamps ? start / RATE * 1e9 : desk.now());
      source.audio.output(sound([sine(100, 0.5, 160, { rate: RATE, start })], stamp, RATE));
      start += 160;
    });
    await desk.sleep(500);
    const [heard] = await desk.hear(60e3);
    assert.ok(largestStep(heard) < 1.03 * 0.5 * 2 * Math.PI * 100 / RATE, `a click at a pace of ${pace}`);
    assertNear(tone(heard.subarray(-RATE), 100 * pace, RATE).amplitude, 0.5, 0.005);
    // A step, the margin and a block make 90 ms. Uncorrected, 120 ms would have come on top, or gone.
    assertNear(source.timeline.buffered, 70e6, 45e6);
  }
});

Deno.test("late sound holds no other source up, loses nothing, and its latency falls again", async () => {
  for (const stall of [0.3, 3]) {
    await using desk = await desk8k();
    const punctual = camera(desk, { channel: 1 });
    const late = camera(desk, {
      arrival: (seconds) => seconds > 2.5 ? Math.max(seconds, 2.5 + stall) : seconds,
    });
    await desk.sleep(6000);
    assert.ok(late.source.timeline.buffered > stall * 1e9);
    await desk.sleep(2000);
    assertNear(steps(late.beeps).slice(0, 4), [1, 1, 1 + stall, 1], 0.05);
    await desk.sleep(32000);
    assertNear(late.source.timeline.buffered, punctual.source.timeline.buffered, 20e6);
    assertNear(late.flashes.slice(-5), late.beeps.slice(-5), 0.006);
    assertNear(steps(punctual.beeps), Array(39).fill(1), 1e-6);
  }
});

Deno.test("jitter within the margin does not bend the pitch", async () => {
  await using desk = await desk8k();
  const { beeps } = camera(desk, { arrival: (seconds) => seconds + (seconds % 9 > 8.9 ? 0.02 : 0) });
  await desk.sleep(30e3);
  assertNear(steps(beeps), Array(29).fill(1), 1e-6);
});

Deno.test("a stream that comes a segment at a time plays on evenly", async () => {
  await using desk = await desk8k();
  const { beeps } = camera(desk, { arrival: (seconds) => Math.max(0, Math.floor(seconds / 2) * 2 - 2) });
  await desk.sleep(30e3);
  assertNear(steps(beeps), Array(29).fill(1), 0.003);
});

Deno.test("a negative sync offset delays a live source's picture instead", async () => {
  await using desk = await desk8k();
  const { source, beeps, flashes } = camera(desk);
  source.audio.syncOffset = -200e6;
  await desk.sleep(8500);
  assertNear(flashes, beeps.map((time) => time + 0.2), 0.003);
});

Deno.test("a script that blocks for 300 ms costs a live source no sample", async () => {
  for (const ownStamps of [true, false]) {
    await using desk = await soundDesk({ clock: "realtime", rate: RATE, speakers: 1 });
    const source = desk.onAir(desk.make("test_live"));
    const stop = desk.record();
    const [blocks, began] = [150, desk.now()];
    for (let sent = 0, blocked = false; sent < blocks;) {
      if (sent > 50 && !blocked) {
        blocked = true;
        block(300);
      }
      // As from a pipe: only so much at a time, with the loop's turns in between.
      await new Promise((resolve) => setTimeout(resolve, 2));
      for (let read = 0; read < 3 && sent < blocks && began + sent * 10e6 <= desk.now(); read++, sent++) {
        const ramp = Float32Array.from({ length: 80 }, (_, i) => (80 * sent + i + 1) / 2 ** 14);
        source.audio.output(sound([ramp], ownStamps ? 1e12 + sent * 10e6 : desk.now(), RATE));
      }
    }
    while (source.timeline.buffered > 0) await desk.sleep(50);
    const heard = stop()[0].filter(Boolean);
    if (ownStamps) {
      assert.deepEqual(
        heard,
        Float32Array.from({ length: 80 * blocks }, (_, i) => (i + 1) / 2 ** 14),
      );
    } else assertNear(heard.length, 80 * blocks, 0.02 * 80 * blocks);
  }
});

Deno.test("files and live sources play without a seam while the clock passes 2^53 ns", async () => {
  await using desk = await soundDesk({ startTime: 2 ** 53 - 1e9 });
  desk.onAir(desk.player(0.25));
  const live = desk.onAir(desk.make("test_live"), 1);
  core().clock.every(10, () => live.audio.output(sound([new Float32Array(480).fill(0.5)], desk.now())));
  await desk.sleep(500);
  assert.deepEqual((await desk.hear(2000))[0], new Float32Array(96000).fill(0.75));
});
