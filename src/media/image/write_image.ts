import { Buffer } from "node:buffer";
import { dirname, extname } from "node:path";
import { fileProblem } from "../../base/file_problem.ts";
import { Refusal } from "../../base/refusal.ts";
import { runFFmpeg } from "../ffmpeg.ts";
import type { Frame } from "../frame.ts";
import { FramePool } from "../frame_pool.ts";
import { pixelLayout } from "../pixel_layout.ts";
import { unpremultiply } from "./rgba_frame.ts";

/** For each format, the pixel format to convert to, and the encoder's arguments at a quality of 0 to 100. */
const ENCODERS: Record<string, (quality: number) => [pixels: string, ...encoder: string[]]> = {
  png: () => ["rgba", "png"],
  jpg: jpeg,
  jpeg,
  webp: (quality) => ["bgra", "libwebp", "-lossless", quality === 100 ? "1" : "0", "-quality", `${quality}`],
  bmp: () => ["bgra", "bmp"],
};
const DEFAULT_QUALITY = 90;

/** The formats that an image can be written in. */
export const WRITABLE_IMAGE_FORMATS: readonly string[] = Object.keys(ENCODERS);

/**
 * Compresses a frame, which is borrowed only until the call returns its promise. `quality` runs from 0 to 100,
 * and a negative one is the default. JPEG has no alpha, so there the frame lies on black.
 */
export async function encodeImage(
  frame: Frame,
  format: string,
  quality: number = DEFAULT_QUALITY,
): Promise<Uint8Array<ArrayBuffer>> {
  const name = format.toLowerCase();
  if (!Object.hasOwn(ENCODERS, name)) {
    throw new Refusal(`Cannot make an image of type "${format}": use ${WRITABLE_IMAGE_FORMATS.join(", ")}`);
  }
  const { ffmpeg, rgb, alpha, name: layout } = pixelLayout(frame.format);
  if (!ffmpeg) throw new Refusal(`Cannot make an image of a ${layout} frame: convert it to RGBA first`);
  const [pixels, ...encoder] = ENCODERS[name](quality >= 0 ? Math.min(quality, 100) : DEFAULT_QUALITY);
  const opaque = pixels.startsWith("yuv");
  const premultiplied = frame.color.alpha === "premultiplied";
  const input = Buffer.concat(new FramePool().copy(frame).data);
  if (rgb && alpha && premultiplied && !opaque) unpremultiply(input);

  const { matrix, fullRange } = frame.color;
  const filters = [
    `scale=in_color_matrix=bt${matrix}:in_range=${
      fullRange ? "pc" : "tv"
    }:flags=accurate_rnd+full_chroma_int`,
    "format=rgba",
    ...alpha && opaque && !premultiplied ? ["premultiply=inplace=1"] : [],
  ];
  return await runFFmpeg("ffmpeg", [
    ...["-f", "rawvideo", "-pix_fmt", ffmpeg, "-s", `${frame.width}x${frame.height}`, "-i", "pipe:0"],
    ...["-vf", filters.join(), "-pix_fmt", pixels, "-c:v", ...encoder, "-f", "image2pipe", "pipe:1"],
  ], { input });
}

/** Saves a frame in the format that the path's ending names. It makes the folder, and replaces the file. */
export async function writeImage(frame: Frame, path: string, quality?: number): Promise<void> {
  const bytes = await encodeImage(frame, extname(path).slice(1), quality);
  try {
    await Deno.mkdir(dirname(path), { recursive: true });
    await Deno.writeFile(path, bytes);
  } catch (thrown) {
    throw new Refusal(`Cannot write the image "${path}": ${fileProblem(thrown)}`, { cause: thrown });
  }
}

/** FFmpeg's scale runs from 31, the worst, to 1. */
function jpeg(quality: number): [string, ...string[]] {
  return ["yuvj444p", "mjpeg", "-qmin", "1", "-q:v", `${Math.round(31 - 0.3 * quality)}`];
}
