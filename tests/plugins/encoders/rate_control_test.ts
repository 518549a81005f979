import assert from "node:assert/strict";
import { Encoder } from "../../../src/core/encoder/encoder.ts";
import { BOTH_WAYS, countingShow } from "../../support/counting_show.ts";
import { assertNear } from "../../support/near.ts";
import { range } from "../../support/range.ts";
import { Take } from "../../support/take.ts";

const BUSY = { busy: true, width: 192, height: 128 };

for (const id of ["obs_x264", "ffmpeg_x265", "ffmpeg_svt_av1", "ffmpeg_aom_av1", "ffmpeg_vp9"]) {
  Deno.test(`${id} keeps to its bitrate and keyframe interval, and changes bitrate while it runs`, async () => {
    await using show = await countingShow(BUSY);
    using encoder = Encoder.video(id, "video", { rate_control: "CBR", bitrate: 300, keyint_sec: 1 });
    const take = new Take(encoder);
    await show.sleep(3000);
    encoder.update({ bitrate: 900 });
    await show.sleep(3000);
    await take.finish();
    assertNear(take.kilobits(1, 3) / 2, 300, 100, "the first bitrate");
    assertNear(take.kilobits(4, 6) / 2, 900, 300, "the second bitrate");
    const distances = [...take.keyframes.slice(1), 180].map((frame, i) => frame - take.keyframes[i]);
    assert.ok(Math.max(...distances) <= 30, `keyframes at ${take.keyframes}`);
    assert.equal((await take.lumas()).length, 180);
  });
}

for (const [way, shim] of BOTH_WAYS) {
  Deno.test(`quality and B-frames follow the settings, ${way}`, async () => {
    await using show = await countingShow({ ...BUSY, shim });
    const [fine, coarse] = [{ crf: 15, bf: 0 }, { crf: 40, bf: 2, x264opts: "b-adapt=0" }].map((settings) => {
      using encoder = Encoder.video("obs_x264", "video", { rate_control: "CRF", ...settings });
      return new Take(encoder);
    });
    await show.sleep(500);
    await Promise.all([fine.finish(), coarse.finish()]);
    assert.ok(fine.kilobits() > 4 * coarse.kilobits());
    assert.deepEqual(fine.packets.map(({ pts }) => pts), range(0, 15));
    assert.deepEqual(coarse.packets.slice(0, 2).map(({ pts }) => pts), [0, 3]);
  });
}

Deno.test("offline, two runs give the same packets, at a constant bitrate too", async () => {
  const run = async () => {
    await using show = await countingShow({ ...BUSY, width: 320, height: 240 });
    using encoder = Encoder.video("obs_x264", "video", { bitrate: 300 });
    const take = new Take(encoder);
    await show.sleep(700);
    encoder.update({ bitrate: 150 });
    await show.sleep(700);
    return (await take.finish()).packets.map(({ data }) => data);
  };
  assert.deepEqual(await run(), await run());
});

for (
  const [id, settings] of [["obs_x264", {}], ["obs_x264", { preset: "ultrafast" }], ["ffmpeg_x265", {}], [
    "ffmpeg_vp9",
    {},
  ]]
) {
  Deno.test(`a region of interest comes out better with ${id} ${settings.preset ?? ""}`, async () => {
    await using show = await countingShow(BUSY);
    const coarse = { rate_control: "CRF", crf: id === "ffmpeg_vp9" ? 58 : 36, ...settings };
    using exact = Encoder.video("obs_x264", "exact", { rate_control: "CRF", crf: 0, preset: "ultrafast" });
    using plain = Encoder.video(id, "plain", coarse);
    using marked = Encoder.video(id, "marked", coarse);
    const takes = [exact, plain, marked].map((encoder) => new Take(encoder));
    await show.sleep(200);
    marked.regions.add({ left: 128, right: 192, top: 64, bottom: 128, priority: 0.6 });
    await show.sleep(400);
    await Promise.all(takes.map((take) => take.finish()));
    const [truth, ...others] = await Promise.all(takes.map(async (take) => (await take.lumas()).at(-1)));
    const psnr = (luma: Uint8Array, left: number) => {
      const places = range(64, 128).flatMap((y) => range(left, left + 64).map((x) => y * 192 + x));
      return 10 *
        Math.log10(
          255 ** 2 * places.length / places.reduce((sum, at) => sum + (luma[at] - truth[at]) ** 2, 0),
        );
    };
    const [inside, outside] = [128, 0].map((left) => psnr(others[1], left) - psnr(others[0], left));
    assert.ok(inside > 3 && inside > outside + 3, `${inside} dB gained inside, and ${outside} outside`);
  });
}

Deno.test("without the shim, regions and a change of bitrate while running are refused with the reason", async () => {
  await using show = await countingShow({ shim: false });
  using encoder = Encoder.video("obs_x264", "video", { bitrate: 300 });
  const refusal = { name: "Refusal", message: /needs the shim, which is not in use: it was turned off/ };
  assert.throws(() => encoder.regions.add({ left: 0, right: 32, top: 0, bottom: 32, priority: 1 }), refusal);
  encoder.update({ bitrate: 400 });
  const take = new Take(encoder);
  await show.sleep(100);
  assert.throws(() => encoder.update({ bitrate: 900 }), refusal);
  encoder.update({ bitrate: 400, preset: "fast" });
  assert.equal(encoder.settings.getInt("bitrate"), 400);
  assert.equal((await take.finish()).packets.length, 3);
});
