import assert from "node:assert/strict";
import { LIMITS } from "../../../src/base/limits.ts";
import { defineEncoder } from "../../../src/core/encoder/define_encoder.ts";
import { Encoder } from "../../../src/core/encoder/encoder.ts";
import { core } from "../../../src/core/running.ts";
import { obs_register_encoder } from "../../../src/libobs/encoders_types.ts";
import { BOTH_WAYS, countingShow } from "../../support/counting_show.ts";
import { logged } from "../../support/logged.ts";
import { range } from "../../support/range.ts";
import { Take } from "../../support/take.ts";

function scripted(callbacks) {
  obs_register_encoder(defineEncoder({
    id: "scripted",
    kind: "video",
    codec: "none",
    defaults: {},
    create: () => ({}),
    encode: (_state, { pts }) => ({ data: Uint8Array.of(1), pts, keyframe: true }),
    ...callbacks,
  }));
  return Encoder.video("scripted", "mine");
}

/** The FFmpeg processes that this one has started. */
function children() {
  return [...Deno.readDirSync("/proc/self/task")]
    .flatMap(({ name }) => Deno.readTextFileSync(`/proc/self/task/${name}/children`).split(" "))
    .filter((pid) => pid && Deno.readTextFileSync(`/proc/${pid}/cmdline`).includes("subme=3")).map(Number);
}

for (const [way, shim] of BOTH_WAYS) {
  Deno.test(`a codec that cannot open says why, and the next start tries afresh, ${way}`, async () => {
    await using show = await countingShow({ shim });
    using encoder = Encoder.video("obs_x264", "video", { preset: "fastest" });
    const take = new Take(encoder);
    await show.sleep(200);
    await take.tap.finish(take.from + 6);
    assert.match(take.failed, /^Cannot encode with the encoder "video": libx264: .*fastest/);
    assert.ok(!encoder.active);
    encoder.update({ preset: "fast" });
    assert.deepEqual(await (await Take.of(encoder, 200)).numbers(), range(6, 12));
  });
}

for (const [signal, message] of [["SIGKILL", /process died/], ["SIGSTOP", /not answered/]] as const) {
  Deno.test({
    name: `an encoder's FFmpeg that gets ${signal} fails its outputs, and is not left behind`,
    ignore: Deno.build.os !== "linux",
    async fn() {
      await using show = await countingShow({ shim: false });
      using encoder = Encoder.video("obs_x264", "video", { x264opts: "subme=3" });
      const take = new Take(encoder);
      await take.tap.opened;
      if (signal === "SIGKILL") await show.sleep(1000);
      else encoder.timeout = 300;
      Deno.kill(children()[0], signal);
      await show.sleep(1000);
      await take.tap.finish(core().loop.nextFrame);
      assert.match(take.failed, message);

      assert.deepEqual(children(), []);
    },
  });
}

Deno.test("an encoder that throws, rejects, hangs or returns nonsense fails each of its outputs", async () => {
  const faults = [
    [{ encode: () => assert.fail("out of cheese") }, /out of cheese/],
    [{ encode: () => Promise.reject(new Error("out of cheese")) }, /out of cheese/],
    [{ encode: () => ({ pts: 0 }) }, /no packet/],
    [{ encode: () => new Promise(() => {}) }, /not answered for 0.1 s/],
    [{ open: () => new Promise(() => {}) }, /not answered/],
    [{ encode: () => [], flush: () => new Promise(() => {}) }, /not answered/],
  ] as const;
  for (const [callbacks, message] of faults) {
    await using show = await countingShow();
    let destroyed = 0;
    using encoder = scripted({ ...callbacks, destroy: () => void destroyed++ });
    encoder.timeout = 100;
    const takes = [new Take(encoder), new Take(encoder)];
    await show.sleep(300);
    await Promise.all(takes.map(({ tap, from }) => tap.finish(from + 9)));
    for (const { failed } of takes) assert.match(failed, message);
    assert.deepEqual([destroyed, encoder.active], [1, false]);
  }
});

Deno.test("in real time, frames wait while the encoder opens, and past the bound are skipped", async () => {
  const bound = LIMITS.encoderQueueBytes;
  Object.assign(LIMITS, { encoderQueueBytes: 5 * 128 * 72 * 1.5 });
  try {
    await using show = await countingShow({ clock: "realtime" });
    using log = logged();
    const gate = Promise.withResolvers<void>();
    using encoder = scripted({ open: () => gate.promise });
    encoder.timeout = 60_000;
    const take = new Take(encoder);
    while (encoder.skippedFrames < 3) await show.sleep(20);
    gate.resolve();
    while (take.packets.length < 6) await show.sleep(20);
    take.tap.cancel();
    const times = take.packets.map(({ pts }) => pts);
    assert.deepEqual(times.slice(0, 5), range(0, 5));
    assert.ok(times[5] >= 8, "time stays true across the gap");
    assert.equal(log.lines.filter((line) => line.includes("cannot keep up")).length, 1);
  } finally {
    Object.assign(LIMITS, { encoderQueueBytes: bound });
  }
});

for (const [picture, mostAhead] of [["moving", 10], ["still", 20]] as const) {
  Deno.test(`offline, the loop waits for a slow encoder of a ${picture} picture`, async () => {
    await using show = await countingShow();
    if (picture === "still") core().canvases.main.channels.clear();
    let encoded = 0;
    using encoder = scripted({
      async encode(_state, { pts }) {
        await new Promise((resolve) => setTimeout(resolve, 3));
        encoded++;
        return { data: Uint8Array.of(1), pts, keyframe: true };
      },
    });
    const take = new Take(encoder);
    await show.sleep(3000);
    assert.ok(90 - encoded <= mostAhead, `the loop ran ${90 - encoded} frames ahead`);
    assert.equal((await take.finish()).packets.length, 90);
  });
}

Deno.test("settings that make no sense are refused at the start", async () => {
  await using _show = await countingShow();
  using video = Encoder.video("obs_x264", "video", { rate_control: "VRB" });
  assert.throws(() => new Take(video), {
    name: "Refusal",
    message: /encoder "video": its rate_control is "VRB"/,
  });
  using sound = Encoder.audio("ffmpeg_aac", "sound", { bitrate: 0 });
  assert.throws(() => new Take(sound), /its bitrate is 0/);
  assert.ok(!video.active && !sound.active);
});

Deno.test("settings that make no sense while it runs are logged, and cost no frame", async () => {
  await using show = await countingShow();
  using log = logged();
  using encoder = Encoder.video("obs_x264", "video", { bitrate: 300 });
  const take = new Take(encoder);
  await show.sleep(100);
  encoder.update({ bitrate: -1 });
  await show.sleep(100);
  assert.deepEqual(await (await take.finish()).numbers(), range(0, 6));
  assert.match(log.lines.join(), /encoder "video".*its bitrate is -1/);
});
