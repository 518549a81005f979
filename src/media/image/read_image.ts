import { LIMITS } from "../../base/limits.ts";
import { fileProblem } from "../../base/file_problem.ts";
import { Refusal } from "../../base/refusal.ts";
import type { Frame } from "../frame.ts";
import { decodePng } from "./decode_png.ts";
import { decodeWithFFmpeg } from "./decode_with_ffmpeg.ts";
import { exifOrientation } from "./exif_orientation.ts";
import { gifTiming } from "./gif_timing.ts";
import { imageFormat } from "./image_format.ts";
import { checkImageSize, markedIfOpaque, rgbaFrame, unpremultiply } from "./rgba_frame.ts";
import { decodeWithSkia } from "./skia.ts";

/** Decoding more than this on the script's thread would hold up a frame. */
const QUICK_PIXELS = 1920 * 1080;

/** The frames of an image file. A still image has one. */
export interface Animation {
  /** Upright RGBA with straight alpha, in rows without padding. They need no release. */
  frames: Frame[];
  /** How long each frame shows, in milliseconds. */
  delays: number[];
  /** How often it plays: `Infinity` for most animations. */
  plays: number;
}

/** Reads an image, or the first frame of an animation, as upright RGBA with straight alpha. */
export async function readImage(path: string, signal?: AbortSignal): Promise<Frame> {
  return (await read(path, false, signal)).frames[0];
}

/** Reads an image with all its frames. */
export function readAnimation(path: string, signal?: AbortSignal): Promise<Animation> {
  return read(path, true, signal);
}

async function read(path: string, animated: boolean, signal?: AbortSignal): Promise<Animation> {
  try {
    const { isFile, size } = await Deno.stat(path);
    if (!isFile) throw new Error("it is not a file");
    if (size > LIMITS.imageFileBytes) throw new Error(`it is over ${LIMITS.imageFileBytes} bytes long`);
    return await decode(await Deno.readFile(path, { signal }), path, animated, signal);
  } catch (thrown) {
    signal?.throwIfAborted();
    throw new Refusal(`Cannot read the image "${path}": ${fileProblem(thrown)}`, { cause: thrown });
  }
}

async function decode(
  bytes: Uint8Array<ArrayBuffer>,
  path: string,
  animated: boolean,
  signal?: AbortSignal,
): Promise<Animation> {
  if (bytes.length === 0) throw new Error("the file is empty");
  const format = imageFormat(bytes, path);
  if (!format) throw new Error("it is not PNG, JPEG, GIF, WebP, BMP, TIFF, PSD, TGA or SVG");
  if (format === "gif") {
    const { width, height, delays, plays } = gifTiming(bytes);
    const count = animated ? delays.length : 1;
    checkImageSize(width, height, count);
    const frames = await decodeWithFFmpeg(bytes, format, { orientation: 1, count, signal });
    return { frames, delays: delays.slice(0, frames.length), plays };
  }
  const still = (frame: Frame): Animation => ({
    frames: [markedIfOpaque(frame)],
    delays: [Infinity],
    plays: 1,
  });
  if (format === "svg" || format === "webp" && isAnimatedWebp(bytes)) {
    const { data, width, height } = await decodeWithSkia(bytes);
    return still(rgbaFrame(unpremultiply(data[0]), width, height, "straight"));
  }
  const orientation = exifOrientation(bytes, format);
  if (format === "png" && orientation === 1) return still(await decodePng(bytes, QUICK_PIXELS, signal));
  return still((await decodeWithFFmpeg(bytes, format, { orientation, count: 1, signal }))[0]);
}

/** FFmpeg cannot decode even the first frame of these. */
function isAnimatedWebp(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(12, 16)) === "VP8X" && (bytes[20] & 2) !== 0;
}
