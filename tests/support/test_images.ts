import { asFile, runFFmpeg } from "../../src/media/ffmpeg.ts";
import type { Frame } from "../../src/media/frame.ts";
import { assertNear } from "./near.ts";
import { scratch } from "./scratch.ts";

export const RED = [255, 0, 0, 255];
export const GREEN = [0, 255, 0, 255];
export const BLUE = [0, 0, 255, 255];
export const WHITE = [255, 255, 255, 255];
export const BLACK = [0, 0, 0, 255];
export const CLEAR = [0, 0, 0, 0];

/** RGBA pixels whose quarters have these colours, in reading order, so that a flip or a turn shows. */
export function quarters(width: number, height: number, colors = [RED, GREEN, BLUE, WHITE]): Uint8Array {
  const pixels = new Uint8Array(4 * width * height);
  for (let i = 0; i < width * height; i++) {
    const quarter = (i % width < width / 2 ? 0 : 1) + (i < width * height / 2 ? 0 : 2);
    pixels.set(colors[quarter % colors.length], 4 * i);
  }
  return pixels;
}

/** Has FFmpeg write 64×32 pictures, five a second, to a new file of that name. */
export async function imageFile(name: string, pictures = [quarters(64, 32)], ...options: string[]) {
  const path = scratch(name);
  const input = await new Blob(pictures as BlobPart[]).bytes();
  const raw = "-y -f rawvideo -pix_fmt rgba -s 64x32 -r 5 -i pipe:0".split(" ");
  await runFFmpeg("ffmpeg", [...raw, ...options, asFile(path)], { input });
  return path;
}

/** An SVG of one colour. */
export function plainSvg(color: string, width = 64, height = 32): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">` +
    `<rect width="${width}" height="${height}" fill="${color}"/></svg>`;
}

export function pixelOf({ data, linesize }: Frame, x: number, y: number): number[] {
  const at = Math.floor(y) * linesize[0] + 4 * Math.floor(x);
  return [...data[0].subarray(at, at + 4)];
}

export function assertQuarters(frame: Frame, colors = [RED, GREEN, BLUE, WHITE], tolerance = 8, what = "") {
  colors.forEach((color, i) => {
    const found = pixelOf(frame, frame.width * (i % 2 + 0.5) / 2, frame.height * ((i >> 1) + 0.5) / 2);
    assertNear(found.slice(0, color.length), color, tolerance, `${what} quarter ${i}`);
  });
}
