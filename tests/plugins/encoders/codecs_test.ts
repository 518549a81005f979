import assert from "node:assert/strict";
import { Encoder } from "../../../src/core/encoder/encoder.ts";
import { headersIn } from "../../../src/media/encode/bitstream.ts";
import * as video from "../../../src/media/video_format.ts";
import { BOTH_WAYS, countingShow, sampleAt } from "../../support/counting_show.ts";
import { assertNear } from "../../support/near.ts";
import { range } from "../../support/range.ts";
import { rmsDb } from "../../support/signals.ts";
import { Take } from "../../support/take.ts";

const FINE = { rate_control: "CQP", crf: 4, cqp: 4 };
const VIDEO = {
  obs_x264: "h264",
  ffmpeg_x265: "hevc",
  ffmpeg_svt_av1: "av1",
  ffmpeg_aom_av1: "av1",
  ffmpeg_vp9: "vp9",
  ffmpeg_prores: "prores",
};
/** How far below the signal each one's error must lie, in decibels. */
const AUDIO = { aac: 20, opus: 20, flac: 80, pcm_s16le: 80, pcm_s24le: 120, pcm_f32le: 140 };

for (const [way, shim] of BOTH_WAYS) {
  for (const [id, codec] of Object.entries(VIDEO)) {
    Deno.test(`${id} gives each of two outputs its own frames, tagged, ${way}`, async () => {
      await using show = await countingShow({ shim });
      using encoder = Encoder.video(id, "video", FINE);
      const whole = new Take(encoder);
      await show.sleep(200);
      const part = await Take.of(encoder, 300);
      await show.sleep(100);
      await whole.finish();
      const [inWhole, inPart, stream] = await Promise.all([whole.numbers(), part.numbers(), part.probe()]);
      assert.deepEqual([inWhole, inPart], [range(0, 18), range(6, 15)]);
      assert.deepEqual([stream.codec_name, stream.width, stream.color_space, stream.color_range], [
        codec,
        128,
        "bt709",
        "tv",
      ]);
      assert.ok(whole.packets.every(({ pts, dts }) => dts <= pts));
    });
  }

  Deno.test(`each audio encoder gives back the mix, in time to the sample, ${way}`, async () => {
    await using show = await countingShow({ shim });
    const takes = Object.keys(AUDIO).map((codec) => {
      using encoder = Encoder.audio(`ffmpeg_${codec}`, codec);
      return new Take(encoder);
    });
    await show.sleep(500);
    await Promise.all(takes.map((take) => take.finish()));
    for (const take of takes) {
      const { codec, priming } = take.tap.parameters;
      const samples = await take.samples();
      assert.deepEqual([samples.length, take.packets[0].pts + priming], [24000, 0], codec);
      const margin = rmsDb(samples) - rmsDb(samples.map((sample, i) => sample - sampleAt(i)));
      assert.ok(margin > AUDIO[codec], `${codec} is only ${margin} dB above its error`);
    }
  });

  Deno.test(`repacking for a codec changes no value, in full range either, ${way}`, async () => {
    await using show = await countingShow({ shim, tint: 12, canvas: { range: video.VIDEO_RANGE_FULL } });
    await show.sleep(500);
    const pixels = await Promise.all(["obs_x264", "ffmpeg_x265", "ffmpeg_prores"].map(async (id) => {
      using encoder = Encoder.video(id, id, FINE);
      const [planes] = await (await Take.of(encoder, 30)).planes();
      return planes.map((plane) => plane[1000]);
    }));
    // Frame 15 has 61, 116 and 140 in partial range.
    for (const pixel of pixels) assertNear(pixel, [52, 114, 142], 1);
  });

  Deno.test(`full range, Rec. 601 and 10-bit HDR are kept and tagged, ${way}`, async () => {
    const cases = [
      [{ range: video.VIDEO_RANGE_FULL, colorspace: video.VIDEO_CS_601 }, [
        "pc",
        "smpte170m",
        "smpte170m",
        "Main",
      ]],
      [{ output_format: video.VIDEO_FORMAT_P010, colorspace: video.VIDEO_CS_2100_PQ }, [
        "tv",
        "bt2020nc",
        "smpte2084",
        "Main 10",
      ]],
    ];
    for (const [canvas, expected] of cases) {
      await using _show = await countingShow({ shim, canvas });
      using encoder = Encoder.video("ffmpeg_x265", "video", FINE);
      const stream = await (await Take.of(encoder, 100)).probe();
      assert.deepEqual(
        [stream.color_range, stream.color_space, stream.color_transfer, stream.profile],
        expected,
      );
    }
  });
}

Deno.test("an output of a single frame leaves the timestamps of another in order", async () => {
  await using show = await countingShow();
  using encoder = Encoder.video("ffmpeg_x265", "video", { ...FINE, x265opts: "b-adapt=0 scenecut=0" });
  const whole = new Take(encoder);
  const single = await Take.of(encoder, 30);
  await show.sleep(470);
  await whole.finish();
  assert.deepEqual([await single.numbers(), await whole.numbers()], [[0], range(0, 15)]);
  assert.deepEqual(whole.packets.map(({ dts }) => dts), range(-2, 13));
});

Deno.test("a scaled size is encoded, made even where the chroma needs it", async () => {
  await using _show = await countingShow();
  using encoder = Encoder.video("obs_x264", "video", FINE);
  encoder.scaledSize = { width: 97, height: 55 };
  const take = await Take.of(encoder, 200);
  const { width, height } = await take.probe();
  assert.deepEqual([width, height, await take.numbers()], [96, 54, range(0, 6)]);
});

Deno.test("an RGB canvas is encoded as YUV", async () => {
  await using _show = await countingShow({
    canvas: { output_format: video.VIDEO_FORMAT_BGRA, range: video.VIDEO_RANGE_FULL },
  });
  using encoder = Encoder.video("obs_x264", "video", FINE);
  const take = await Take.of(encoder, 200);
  assert.equal((await take.probe()).pix_fmt, "yuv420p");
  assertNear(await take.numbers(), range(0, 6), 0);
});

Deno.test("Opus takes a mix of a rate and a layout that it lacks", async () => {
  await using _show = await countingShow({ mix: { samples_per_sec: 44100, speakers: 5 } });
  using encoder = Encoder.audio("ffmpeg_opus", "sound");
  const take = await Take.of(encoder, 500);
  const { sampleRate, channels } = take.tap.parameters;
  assert.deepEqual([sampleRate, channels, (await take.samples()).length], [48000, 6, 24000]);
});

Deno.test("AAC and FLAC take every speaker layout", async () => {
  for (const speakers of [1, 3, 4, 5, 6, 8]) {
    await using _show = await countingShow({ mix: { samples_per_sec: 44100, speakers } });
    using aac = Encoder.audio("ffmpeg_aac", "aac");
    using flac = Encoder.audio("ffmpeg_flac", "flac");
    const takes = await Promise.all([aac, flac].map((encoder) => Take.of(encoder, 100)));
    for (const take of takes) assert.equal((await take.probe()).channels, speakers);
  }
});

Deno.test("headers are found within a keyframe, for hardware that gives them no other way", async () => {
  await using _show = await countingShow();
  for (const id of ["obs_x264", "ffmpeg_x265", "ffmpeg_aom_av1"]) {
    using encoder = Encoder.video(id, id, { repeat_headers: true });
    const { packets, tap } = await Take.of(encoder, 100);
    const plain = (bytes: Uint8Array) => bytes.filter(Boolean).join();
    const found = headersIn(encoder.codec, packets[0].data);
    assert.ok(found.length > 8 && plain(tap.parameters.extraData).endsWith(plain(found)), id);
  }
});
