import { AUDIO_FORMAT_FLOAT_PLANAR } from "../../src/audio/audio_format.ts";
import { core } from "../../src/core/running.ts";
import { defineSource } from "../../src/core/source/define.ts";
import { obs_shutdown, obs_startup } from "../../mod.ts";
import { frameColor } from "../../src/media/frame.ts";
import { FramePool } from "../../src/media/frame_pool.ts";
import { VIDEO_CS_709, VIDEO_FORMAT_NV12, VIDEO_RANGE_PARTIAL } from "../../src/media/video_format.ts";
import { noise } from "./signals.ts";

/** The two ways in which FFmpeg's encoders run, with the `shim` option for each. */
export const BOTH_WAYS = [["through the shim", true], ["through the binary", false]] as const;

/** A sample of the counting show's sound. */
export const sampleAt = (position: number) => Math.fround(0.4 * Math.sin(position / 17.3));

/**
 * Starts the engine with a show whose frame n has the luma 16 + 3n, which `numberOf` reads back, and whose
 * sound is `sampleAt`. A `busy` one has a moving, grainy pattern below its first 16 rows.
 * `tint` is added to V, and taken from U.
 */
export async function countingShow(
  {
    shim = true,
    clock = "offline",
    width = 128,
    height = 72,
    fps = [30, 1],
    busy = false,
    tint = 0,
    canvas = {},
    mix = undefined,
  } = {},
) {
  await obs_startup({ clock, shim });
  const { canvases: { main }, loop, audio, sources } = core();
  main.resetVideo({ base_width: width, base_height: height, fps_num: fps[0], fps_den: fps[1], ...canvas });
  if (mix) audio.reset(mix);
  const format = VIDEO_FORMAT_NV12;
  const shape = { format, width, height, color: frameColor(format, VIDEO_CS_709, VIDEO_RANGE_PARTIAL) };
  const [pool, grain] = [new FramePool(), noise(12)];
  let made = -1;

  sources.register(defineSource({
    id: "counter",
    create(source) {
      source.timeline.exact = true;
      return source;
    },
    prepare(source, until) {
      if (made === loop.nextFrame) return;
      made = loop.nextFrame;
      using frame = pool.take(shape);
      const [luma, chroma] = frame.data;
      luma.fill(16 + 3 * (made % 70));
      for (let at = 0; at < chroma.length; at++) chroma[at] = 128 + (at % 2 ? tint : -tint);
      for (let at = 16 * width; busy && at < luma.length; at++) {
        luma[at] = 128 + 60 * Math.sin((at % width + 2 * made) / 5) * Math.cos(at / width / 4) + grain();
      }
      source.video.output(frame, loop.frameTime);
      const start = audio.positionOf(loop.frameTime);
      const frames = audio.positionOf(until) - start;
      const plane = Float32Array.from({ length: frames }, (_, i) => sampleAt(start + i));
      const sound = { samples_per_sec: audio.sampleRate, format: AUDIO_FORMAT_FLOAT_PLANAR, speakers: 2 };
      source.audio.output({ ...sound, data: [plane, plane], frames, timestamp: loop.frameTime });
    },
  }));
  using source = sources.create("counter", "counter");
  main.channels.set(0, source);
  return { sleep: (ms: number) => core().clock.sleep(ms), [Symbol.asyncDispose]: () => obs_shutdown() };
}
