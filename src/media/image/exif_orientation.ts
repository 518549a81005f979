import { Buffer } from "node:buffer";
import type { ImageFormat } from "./image_format.ts";

const ORIENTATION_TAG = 0x0112;
const UPRIGHT = 1;

/** How a camera was held, from 1 to 8 as EXIF counts. Damaged metadata counts as upright. */
export function exifOrientation(bytes: Uint8Array, format: ImageFormat): number {
  try {
    const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const start = findExif(file, format);
    if (start === undefined) return UPRIGHT;
    // The block is a small TIFF file, which JPEG and some WebP writers put behind a label.
    return readTag(file.subarray(start + (name(file, start) === "Exif" ? 6 : 0)));
  } catch (thrown) {
    if (thrown instanceof RangeError) return UPRIGHT;
    throw thrown;
  }
}

const name = (file: Buffer, at: number): string => file.toString("latin1", at, at + 4);

function findExif(file: Buffer, format: ImageFormat): number | undefined {
  if (format === "tiff") return 0;
  if (format === "mjpeg") {
    for (let at = 2; file[at] === 0xff && file[at + 1] !== 0xda; at += 2 + file.readUInt16BE(at + 2)) {
      if (file[at + 1] === 0xe1 && name(file, at + 4) === "Exif") return at + 4;
    }
  } else if (format === "png") {
    for (let at = 8; at < file.length; at += 12 + file.readUInt32BE(at)) {
      if (name(file, at + 4) === "eXIf") return at + 8;
    }
  } else if (format === "webp") {
    for (let at = 12; at < file.length; at += 8 + 2 * Math.ceil(file.readUInt32LE(at + 4) / 2)) {
      if (name(file, at) === "EXIF") return at + 8;
    }
  }
}

function readTag(tiff: Buffer): number {
  const view = new DataView(tiff.buffer, tiff.byteOffset, tiff.length);
  const little = name(tiff, 0).startsWith("II");
  const directory = view.getUint32(4, little);
  for (let i = 0; i < view.getUint16(directory, little); i++) {
    const entry = directory + 2 + 12 * i;
    if (view.getUint16(entry, little) !== ORIENTATION_TAG) continue;
    const value = view.getUint16(entry + 8, little);
    return value >= 1 && value <= 8 ? value : UPRIGHT;
  }
  return UPRIGHT;
}
