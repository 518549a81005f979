import assert from "node:assert/strict";
import { probeMedia } from "../../../src/media/probe_media.ts";
import { runFFmpeg } from "../../../src/media/ffmpeg.ts";
import { clip, counting, flashAndBeep, numberOf, onsets } from "../../support/clips.ts";
import { play, testBothDecoders } from "../../support/playback.ts";
import { range } from "../../support/range.ts";

const numbers = async (path, options) => (await play(path, options)).lumas.map(numberOf);

const counted = await clip("counted.mkv", `${counting(1)} -c:v libx264 -crf 4 -bf 3 -g 12`);

testBothDecoders("every frame plays once, though Matroska rounds its times", async () => {
  assert.deepEqual(await numbers(counted), range(0, 30));
  assert.deepEqual(await numbers(counted, { loop: true, steps: 95 }), range(0, 95).map((i) => i % 30));
});

testBothDecoders("a seek lands on its very frame, between keyframes too", async () => {
  assert.deepEqual(await numbers(counted, { from: 0.7 }), range(21, 30));
  assert.deepEqual(await numbers(counted, { from: 0.71, steps: 1 }), [21]);
  assert.deepEqual(await numbers(counted, { from: 5 }), []);
  const transport = await clip("counted.ts", "-i $1 -c copy", counted);
  assert.deepEqual(await numbers(transport, { from: 0.7, steps: 2 }), [21, 22]);
});

testBothDecoders("speed skips or repeats frames", async () => {
  assert.deepEqual(await numbers(counted, { speed: 2 }), range(0, 15).map((i) => 2 * i));
  assert.deepEqual(await numbers(counted, { speed: 0.5 }), range(0, 60).map((i) => i >> 1));
});

const X264 = "-c:v libx264 -bf 3";
const AWKWARD = {
  "b-frames.mp4": `${X264} -c:a aac`,
  "variable.mkv": `-vf select=not(mod(n\\,15))+eq(mod(n\\,30)\\,22) -fps_mode vfr ${X264} -c:a libopus`,
  "late-start.ts": `${X264} -c:a aac -output_ts_offset 5000`,
  "late-sound.mkv": `-af atrim=start=0.4 ${X264} -c:a flac`,
  "late-sound.mp4": `-af atrim=start=0.4 ${X264} -c:a aac`,
  "late-sound-in-fragments.mp4": `-af atrim=start=0.4 ${X264} -c:a aac -movflags frag_keyframe+delay_moov`,
  "hole-in-sound.mkv": `-af aselect=not(between(t\\,0.9\\,1.3)) ${X264} -c:a pcm_s16le`,
};
for (const [name, recipe] of Object.entries(AWKWARD)) {
  let made;
  testBothDecoders(`the flashes and beeps of ${name} stay within a frame`, async () => {
    const path = await (made ??= clip(name, `${flashAndBeep(2)} ${recipe}`));
    for (const [from, count] of [[0, 2], [1, 1]]) {
      const { lumas, samples, rate, problems } = await play(path, { from });
      const [flashes, beeps] = [onsets(lumas, 30, 128), onsets(samples, rate, 0.1)];
      assert.deepEqual([flashes.length, beeps.length, problems], [count, count, []]);
      flashes.forEach((flash, i) => {
        assert(Math.abs(flash - beeps[i]) < 1 / 30, `a flash at ${flash}, a beep at ${beeps[i]}`);
        assert(Math.abs(beeps[i] - 0.5 - i) < 0.03, `a beep at ${beeps[i]}`);
      });
    }
  });
}

testBothDecoders("a file whose timestamps start again plays on", async () => {
  const part = await Deno.readFile(await clip("part.ts", `${counting(1)} -c:v libx264 -crf 4 -bf 0`));
  const path = `${counted}.twice.ts`;
  await Deno.writeFile(path, new Uint8Array([...part, ...part]));
  assert.deepEqual(await numbers(path), range(0, 60).map((i) => i % 30));
});

for (const name of ["tone.wav", "tone.mp3", "tone.m4a", "tone.ogg"]) {
  testBothDecoders(`${name} loops without a gap`, async () => {
    const path = await clip(name, "-f lavfi -i aevalsrc=0.5*sin(2*PI*440*t):s=44100:d=0.5");
    const { samples, rate } = await play(path, { loop: true, steps: 45 });
    assert.equal(rate, 44100);
    const decoded = await runFFmpeg("ffmpeg", ["-i", path, "-f", "f32le", "-"]);
    const once = new Float32Array(decoded.buffer).subarray(0, 22050);
    assert.equal(range(0, 66150).find((i) => samples[i] !== once[i % once.length]), undefined);
  });
}

testBothDecoders("surround sound keeps its channels", async () => {
  for (const [layout, count] of [["5.1(side)", 6], ["7.1", 8], ["6.1", 8], ["mono", 1]]) {
    const path = await clip("surround.flac", `-f lavfi -i aevalsrc=0.25:c=${layout}:d=0.1`);
    const { channels, samples } = await play(path);
    assert.equal(channels, count, layout);
    assert(samples[100] > 0.1, layout);
  }
});

Deno.test("a file whose frames lie on a grid twice as fine has the rate of its frames", async () => {
  const pairs = "-vf select=lt(mod(n\\,4)\\,2) -fps_mode vfr -bf 0";
  const { video } = await probeMedia(await clip("pairs.mp4", `${counting(2, 60)} ${pairs}`));
  assert.equal(Math.floor(video.frameRate.num / video.frameRate.den), 30);
});
