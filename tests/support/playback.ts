import { MediaFile } from "../../src/media/decode/media_file.ts";
import { Playback } from "../../src/media/decode/playback.ts";
import { FramePool } from "../../src/media/frame_pool.ts";
import { loadShim, shimStatus } from "../../src/media/shim.ts";

/** Declares a test twice: for decoding in process, and for decoding by the binary. */
export function testBothDecoders(name, body) {
  for (const shim of [true, false]) {
    Deno.test(`${name} (${shim ? "shim" : "binary"})`, async () => {
      await loadShim(shim);
      if (shim && !shimStatus().path) throw new Error(shimStatus().problem);
      await body(shim);
    });
  }
}

/** Plays a file at 30 steps a second, without an engine. It gives each step's frame, and the first channel. */
export async function play(path, { steps = Infinity, from = 0, speed = 1, loop = false, ...options } = {}) {
  const [frames, samples, problems, pool] = [[], [], [], new FramePool()];
  let [current, now, rate, channels] = [];
  const playback = new Playback(new MediaFile(path, options), from * 1e9, speed, {
    following: (file) => loop ? file : undefined,
    finished: (_file, problem) => problem && problems.push(problem),
    picture: (frame) => current = pool.copy(frame),
    sound({ time, data, sampleRate }) {
      [rate, channels] = [sampleRate, data.length];
      const start = Math.round((now + time) / 1e9 * rate);
      data[0].forEach((sample, i) => samples[start + i] = sample);
    },
  });
  const timeOf = (step) => Math.round(step * 1e9 / 30);
  for (let step = 0; step < steps; step++) {
    const span = timeOf(step + 1) - (now = timeOf(step));
    for (let progress; (progress = playback.missing(span));) await progress;
    if (!playback.step(span)) break;
    frames.push(current);
  }
  await playback[Symbol.asyncDispose]();
  return { frames, lumas: frames.map((frame) => frame?.data[0][0]), samples, rate, channels, problems };
}
