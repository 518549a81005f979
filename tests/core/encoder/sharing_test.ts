import assert from "node:assert/strict";
import { Encoder } from "../../../src/core/encoder/encoder.ts";
import { BOTH_WAYS, countingShow, sampleAt } from "../../support/counting_show.ts";
import { range } from "../../support/range.ts";
import { Take } from "../../support/take.ts";

/** With look-ahead and B-frames, and no keyframe of its own accord. */
const X264 = { rate_control: "CRF", crf: 10, preset: "medium", x264opts: "scenecut=0 b-adapt=0" };

function assertTimed({ packets }: Take, step = 1) {
  const times = packets.map(({ pts }) => pts).sort((a, b) => a - b);
  assert.deepEqual(times, range(0, packets.length).map((frame) => frame * step));
  assert.ok(packets.every(({ pts, dts }, i) => dts <= pts && dts > (packets[i - 1]?.dts ?? -Infinity)));
}

for (const [way, shim] of BOTH_WAYS) {
  Deno.test(`an output that joins and leaves gets exactly its frames, and harms no other, ${way}`, async () => {
    await using show = await countingShow({ shim });
    using encoder = Encoder.video("obs_x264", "video", X264);
    const whole = new Take(encoder);
    await show.sleep(500);
    const part = await Take.of(encoder, 700);
    assert.ok(encoder.active);
    await show.sleep(800);
    await whole.finish();
    assert.ok(!encoder.active);

    assert.deepEqual(await part.numbers(), range(15, 36));
    assert.deepEqual(await whole.numbers(), range(0, 60));
    assert.deepEqual([part.keyframes, whole.keyframes], [[0], [0, 15, 36]]);
    assert.equal(part.tap.parameters.reorderDelay, 2);
    assert.deepEqual(new Set(whole.packets.map(({ priority }) => priority)), new Set([0, 2, 3]));
    [part, whole].forEach((take) => assertTimed(take));
  });

  Deno.test(`a paused stretch is left out of one output, and stays in another, ${way}`, async () => {
    await using show = await countingShow({ shim });
    using encoder = Encoder.video("obs_x264", "video", X264);
    const [whole, paused] = [new Take(encoder), new Take(encoder)];
    await show.sleep(600);
    paused.pause();
    await show.sleep(700);
    paused.resume();
    await show.sleep(700);
    await Promise.all([whole.finish(), paused.finish()]);
    assert.deepEqual(await paused.numbers(), [...range(0, 18), ...range(39, 60)]);
    assert.deepEqual(await whole.numbers(), range(0, 60));
    assertTimed(paused);
    assert.equal(paused.packets.at(-1)!.sys_dts_usec, whole.packets.at(-1)!.sys_dts_usec);
  });
}

Deno.test("a lone output pauses without a keyframe, and may stop while paused", async () => {
  await using show = await countingShow({ fps: [30000, 1001] });
  using encoder = Encoder.video("obs_x264", "video", X264);
  const take = new Take(encoder);
  for (const act of [() => take.pause(), () => take.resume(), () => take.pause()]) {
    await show.sleep(1001 / 3);
    act();
  }
  await show.sleep(500);
  await take.finish();
  assert.deepEqual(await take.numbers(), [...range(0, 10), ...range(20, 30)]);
  assert.deepEqual(take.keyframes, [0]);
  assert.deepEqual(take.tap.parameters.timebase, { num: 1, den: 30000 });
  assertTimed(take, 1001);
});

Deno.test("outputs that share a mix each start, pause and end to the sample", async () => {
  await using show = await countingShow();
  using encoder = Encoder.audio("ffmpeg_pcm_f32le", "sound");
  const whole = new Take(encoder);
  await show.sleep(100);
  const part = new Take(encoder);
  await show.sleep(100);
  part.pause();
  await show.sleep(100);
  part.resume();
  await show.sleep(100);
  await part.finish();
  await show.sleep(100);
  await whole.finish();
  assert.deepEqual([...await whole.samples()], range(0, 24000).map(sampleAt));
  assert.deepEqual([...await part.samples()], [...range(4800, 9600), ...range(14400, 19200)].map(sampleAt));
});

Deno.test("a keyframe comes on request, and a cancelled output costs another nothing", async () => {
  await using show = await countingShow();
  using encoder = Encoder.video("obs_x264", "video", X264);
  const [kept, cancelled] = [new Take(encoder), new Take(encoder)];
  await show.sleep(300);
  cancelled.tap.cancel();
  const delivered = cancelled.packets.length;
  await show.sleep(200);
  encoder.requestKeyframe();
  await show.sleep(500);
  assert.deepEqual((await kept.finish()).keyframes, [0, 15]);
  assert.equal(cancelled.packets.length, delivered);
});

Deno.test("an output that starts as another stops takes up at the very next frame", async () => {
  await using show = await countingShow();
  using encoder = Encoder.video("obs_x264", "video", X264);
  const first = new Take(encoder);
  await show.sleep(400);
  const finished = first.finish();
  const second = await Take.of(encoder, 400);
  assert.deepEqual([...await (await finished).numbers(), ...await second.numbers()], range(0, 24));
  assert.equal((await new Take(encoder).finish()).packets.length, 0);
});

Deno.test("in real time too, an output covers the frames from its start to its stop", async () => {
  await using show = await countingShow({ clock: "realtime" });
  using encoder = Encoder.video("obs_x264", "video", X264);
  const take = new Take(encoder);
  await show.sleep(300);
  await take.tap.finish(take.from + 40);
  assert.equal((await take.lumas()).length, 40);
  assertTimed(take);
});
