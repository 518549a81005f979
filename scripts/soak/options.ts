import { parseArgs } from "node:util";
import { milliseconds } from "../../src/base/duration.ts";
import { messageOf } from "../../src/base/log.ts";
import { ROUND_BEATS } from "./busy_show.ts";

const USAGE = `Usage: deno task soak [OPTION]...

  --duration D   how long the show runs (30m)
  --offline      on the offline clock, which has no camera and no stream
  --size WxH     the canvas, whose width is a multiple of 32 (320x180)
  --fps N        frames a second, a divisor of the sample rate (30)
  --rate N       samples a second (48000)
  --beat D       the time from one scene change to the next (3s)
  --keep         leaves the recordings in place, as a failure does`;

/** How to soak. Times are in milliseconds. */
export interface SoakOptions {
  duration: number;
  beat: number;
  offline: boolean;
  keep: boolean;
  width: number;
  height: number;
  fps: number;
  sampleRate: number;
}

/** Reads the command line, and exits on a wrong call. */
export function soakOptions(args: string[]): SoakOptions {
  try {
    const { values } = parseArgs({
      args,
      options: {
        duration: { type: "string", default: "30m" },
        beat: { type: "string", default: "3s" },
        size: { type: "string", default: "320x180" },
        fps: { type: "string", default: "30" },
        rate: { type: "string", default: "48000" },
        offline: { type: "boolean", default: false },
        keep: { type: "boolean", default: false },
      },
    });
    const [width, height] = values.size.split("x").map(Number);
    const [fps, sampleRate] = [Number(values.fps), Number(values.rate)];
    const [duration, beat] = [milliseconds(values.duration), milliseconds(values.beat)];
    if (width % 32 !== 0 || !(height > 0)) throw new Error(`Cannot use the size "${values.size}"`);
    if (sampleRate % fps !== 0) {
      throw new Error(`Cannot use ${values.fps} frames a second at ${values.rate} Hz`);
    }
    if (!(beat > 0 && duration >= 4 * ROUND_BEATS * beat)) {
      throw new Error(`Cannot judge a show of fewer than ${4 * ROUND_BEATS} beats`);
    }
    return { duration, beat, offline: values.offline, keep: values.keep, width, height, fps, sampleRate };
  } catch (thrown) {
    console.error(`${messageOf(thrown)}\n\n${USAGE}`);
    Deno.exit(2);
  }
}
