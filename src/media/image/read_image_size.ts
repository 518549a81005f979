import { Buffer } from "node:buffer";
import { exifOrientation } from "./exif_orientation.ts";
import { imageFormat } from "./image_format.ts";
import { readImage } from "./read_image.ts";

/** Enough for the metadata that comes before a photo's size. */
const HEAD_BYTES = 256 * 1024;
/** The JPEG markers that start a frame: C0 to CF, bar three that start tables. */
const isFrameMarker = (marker: number): boolean =>
  marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);

/** The upright size of an image. A PNG or a JPEG is not decoded for it, so a folder of photos is quick. */
export async function readImageSize(path: string): Promise<{ width: number; height: number }> {
  const head = await readHead(path);
  const format = imageFormat(head, path);
  const size = format === "mjpeg" ? jpegSize(head) : format === "png" ? pngSize(head) : undefined;
  if (!format || !size) return await readImage(path).then(({ width, height }) => ({ width, height }));
  const [width, height] = exifOrientation(head, format) > 4 ? size.reverse() : size;
  return { width, height };
}

async function readHead(path: string): Promise<Buffer> {
  // Opening a pipe would wait for ever.
  if (!(await Deno.stat(path)).isFile) return Buffer.alloc(0);
  using file = await Deno.open(path);
  const head = Buffer.alloc(HEAD_BYTES);
  return head.subarray(0, await file.read(head) ?? 0);
}

function pngSize(head: Buffer): number[] | undefined {
  return head.length >= 24 ? [head.readUInt32BE(16), head.readUInt32BE(20)] : undefined;
}

function jpegSize(head: Buffer): number[] | undefined {
  for (let at = 2; head[at] === 0xff && at + 9 <= head.length; at += 2 + head.readUInt16BE(at + 2)) {
    if (isFrameMarker(head[at + 1])) return [head.readUInt16BE(at + 7), head.readUInt16BE(at + 5)];
  }
}
