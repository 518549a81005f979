import { defineSource, drawColor, OBS_SOURCE_AUDIO, OBS_SOURCE_VIDEO, type Source } from "../../mod.ts";
import { AUDIO_FORMAT_FLOAT_PLANAR } from "../../src/audio/audio_format.ts";
import { core } from "../../src/core/running.ts";
import { asFile, FFmpegProcess } from "../../src/media/ffmpeg.ts";

const BITS = 16;
const ROWS = 8;
/** The numbers in pictures and in sound begin again at these. */
export const [PICTURE_PERIOD, SOUND_PERIOD] = [2 ** BITS, 1024];

/** Puts each frame's number into its top rows as a bar code, and into its samples as their level. */
export const stamp = defineSource({
  id: "soak_stamp",
  output_flags: OBS_SOURCE_VIDEO | OBS_SOURCE_AUDIO,
  create(source: Source) {
    source.timeline.exact = true;
    return { source, sounded: -1 };
  },
  get_width: () => core().canvases.main.width,
  get_height: () => ROWS,
  prepare(state) {
    const { loop: { nextFrame, frameTime, grid }, audio } = core();
    if (state.sounded === nextFrame) return;
    state.sounded = nextFrame;
    const frames = audio.positionOf(grid.timeOf(nextFrame + 1)) - audio.positionOf(frameTime);
    state.source.audio.output({
      data: [new Float32Array(frames).fill(nextFrame % SOUND_PERIOD / SOUND_PERIOD)],
      frames,
      speakers: 1,
      format: AUDIO_FORMAT_FLOAT_PLANAR,
      samples_per_sec: audio.sampleRate,
      timestamp: frameTime,
    });
  },
  video_render() {
    const width = core().canvases.main.width / BITS;
    for (let bit = 0; bit < BITS; bit++) {
      const level = core().loop.nextFrame >> bit & 1;
      drawColor([level, level, level, 1], { x: bit * width, y: 0, width, height: ROWS });
    }
  },
});

/** The number on each picture of a file. */
export async function pictureNumbers(path: string): Promise<number[]> {
  const filter = `crop=iw:${ROWS / 2}:0:0,scale=${BITS}:1:flags=area,format=gray`;
  const numbers: number[] = [];
  let at = 0;
  for await (const bytes of decode(path, `-map 0:v -fps_mode passthrough -vf ${filter} -f rawvideo`)) {
    for (const level of bytes) {
      const bit = at++ % BITS;
      if (bit === 0) numbers.push(0);
      if (level > 127) numbers[numbers.length - 1] |= 1 << bit;
    }
  }
  return numbers;
}

/** Calls `visit` with the number in each sample of a file's second track. */
export async function soundNumbers(path: string, visit: (number: number) => void): Promise<void> {
  let low = -1;
  for await (const bytes of decode(path, "-map 0:a:1 -af pan=mono|c0=c0 -f s16le")) {
    for (let at = 0; at < bytes.length; at++) {
      if (low < 0) low = bytes[at];
      else {
        visit(Math.round((bytes[at] << 8 | low) * SOUND_PERIOD / 32768));
        low = -1;
      }
    }
  }
}

async function* decode(path: string, how: string): AsyncGenerator<Uint8Array> {
  await using process = new FFmpegProcess("ffmpeg", ["-i", asFile(path), ...how.split(" "), "-"]);
  yield* process.stdout;
  const { success, errors } = await process.exited;
  if (!success || errors) throw new Error(`Cannot decode "${path}": ${errors}`);
}
