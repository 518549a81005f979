import { LIMITS } from "../../base/limits.ts";
import { messageOf } from "../../base/log.ts";
import { runFFmpeg } from "../ffmpeg.ts";
import type { Frame } from "../frame.ts";
import type { ImageFormat } from "./image_format.ts";
import { checkImageSize, rgbaFrame } from "./rgba_frame.ts";

/** What turns an image upright, for each EXIF orientation from 1. */
const UPRIGHTING = [
  "null",
  "hflip",
  "hflip,vflip",
  "vflip",
  "transpose=cclock_flip",
  "transpose=clock",
  "transpose=clock_flip",
  "transpose=cclock",
];
const PAM_HEADER = /^P7\nWIDTH (\d+)\nHEIGHT (\d+)\n.*?ENDHDR\n/s;

/** Decodes up to `count` frames to straight RGBA. */
export async function decodeWithFFmpeg(
  bytes: Uint8Array,
  format: ImageFormat,
  { orientation, count, signal }: { orientation: number; count: number; signal?: AbortSignal },
): Promise<Frame[]> {
  const demuxer = format === "gif" ? ["-f", "gif"] : ["-f", "image2pipe", "-frame_size", `${bytes.length}`];
  const output = await runFFmpeg("ffmpeg", [
    // Left alone, FFmpeg fills in what a JPEG lacks, and a half-written image would be shown.
    ...format === "mjpeg" ? ["-err_detect", "explode"] : [],
    ...["-xerror", "-max_pixels", `${LIMITS.imagePixels}`, "-threads", "1"],
    ...["-noautorotate", ...demuxer, "-c:v", format, "-i", "pipe:0"],
    ...["-vf", `scale=flags=bicubic+accurate_rnd+full_chroma_int,format=rgba,${UPRIGHTING[orientation - 1]}`],
    ...["-fps_mode", "passthrough", "-frames:v", `${count}`, "-c:v", "pam", "-f", "image2pipe", "pipe:1"],
  ], { input: bytes, signal }).catch((thrown) => {
    const ran = !signal?.aborted && !(thrown instanceof Deno.errors.NotCapable) &&
      !messageOf(thrown).startsWith("Cannot run");
    if (!ran) throw thrown;
    return new Uint8Array();
  });
  const frames = splitPam(output);
  if (frames.length === 0) throw new Error("it is damaged, cut short or too large");
  return frames;
}

/** PAM is raw pixels behind a few lines that give their size. */
function splitPam(bytes: Uint8Array): Frame[] {
  const frames: Frame[] = [];
  for (let at = 0;;) {
    const header = PAM_HEADER.exec(String.fromCharCode(...bytes.subarray(at, at + 128)));
    if (!header) return frames;
    const [width, height] = [Number(header[1]), Number(header[2])];
    checkImageSize(width, height);
    const start = at + header[0].length;
    at = start + 4 * width * height;
    frames.push(rgbaFrame(bytes.subarray(start, at), width, height, "straight"));
  }
}
