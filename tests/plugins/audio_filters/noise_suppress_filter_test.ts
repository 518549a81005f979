import assert from "node:assert/strict";
import { runFFmpeg } from "../../../src/media/ffmpeg.ts";
import { assertNear } from "../../support/near.ts";
import { noise, rmsDb } from "../../support/signals.ts";
import { soundDesk } from "../../support/sound_desk.ts";

const SPEECH = "flite=text='Welcome to the third week of our lectures on sound':voice=slt";

/** Levels before and after a filter: of two seconds of rumble alone, and of the speech that then joins it. */
async function suppress(id, settings, rate = 48000) {
  const args = ["-f", "lavfi", "-i", SPEECH, "-ar", `${rate}`, "-f", "f32le", "-"];
  const speech = new Float32Array((await runFFmpeg("ffmpeg", args)).buffer);
  const white = noise(0.01);
  let rumble = 0;
  const input = Float32Array.from(
    { length: 4 * rate },
    (_, i) => (rumble = 0.9 * rumble + white()) + (speech[i - 2 * rate] ?? 0),
  );
  await using desk = await soundDesk({ rate, speakers: 1 });
  desk.filter(desk.onAir(desk.player((seconds) => input[Math.round(seconds * rate)] ?? 0)), id, settings);
  const [output] = await desk.hear(4000);
  const change = (from, to) =>
    rmsDb(output.subarray(from * rate, to * rate)) - rmsDb(input.subarray(from * rate, to * rate));
  return { noise: change(1, 2), speech: change(2, 4), input, output };
}

Deno.test("speex turns steady noise down by suppress_level, and keeps speech", async () => {
  for (const level of [-10, -20, -30]) {
    const { noise, speech } = await suppress("noise_suppress_filter", { suppress_level: level });
    assertNear(noise, level, 2, "the change of the noise");
    assertNear(speech, 0, 1, "the change of the speech");
  }
});

Deno.test("speex at 0 dB only delays the sound, by less than a frame", async () => {
  const { input, output } = await suppress("noise_suppress_filter_v2", {
    method: "speex",
    suppress_level: 0,
  });
  assert.ok(input.subarray(0, -1024).every((sample, i) => Math.abs(sample - output[i + 1024]) < 1e-5));
});

Deno.test("RNNoise removes noise and keeps speech, at any sample rate", async () => {
  for (const rate of [48000, 44100]) {
    const { noise, speech } = await suppress("noise_suppress_filter_v2", { suppress_level: 0 }, rate);
    assert.ok(noise < -25, `the noise changed by ${noise} dB`);
    assertNear(speech, 0, 1.5, "the change of the speech");
  }
});
