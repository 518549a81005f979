import type { Frame } from "../frame.ts";
import { checkImageSize, rgbaFrame } from "./rgba_frame.ts";

/** Deno decodes on the script's thread, so a larger image would hold up a frame. */
const MOST_PIXELS = 1920 * 1080;
/** How Deno's own libraries get at a bitmap's samples. Where it is missing, FFmpeg decodes. */
const SAMPLES = Symbol.for("Deno_bitmapData");

/**
 * Decodes a usual PNG with Deno's own decoder, for a small part of the CPU time that starting FFmpeg takes.
 * Gives undefined for any other, and for a damaged one.
 */
export async function decodeSmallPng(bytes: Uint8Array<ArrayBuffer>): Promise<Frame | undefined> {
  const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 25 || header.getUint32(16) * header.getUint32(20) > MOST_PIXELS || bytes[24] > 8) return;
  checkImageSize(header.getUint32(16), header.getUint32(20));
  // The default leaves alpha alone, whereas Deno divides by it for `premultiplyAlpha: "none"`.
  const options = { colorSpaceConversion: "none" } as const;
  const bitmap: (ImageBitmap & { [SAMPLES]?: () => Uint8Array }) | undefined = await createImageBitmap(
    new Blob([bytes]),
    options,
  ).catch(() => undefined);
  if (!bitmap) return;
  const { width, height } = bitmap;
  const samples = bitmap[SAMPLES]?.();
  bitmap.close();
  return samples && rgbaFrame(toRgba(samples, width * height), width, height, "straight");
}

/** The samples of a pixel are grey, grey and alpha, RGB, or RGBA. */
function toRgba(samples: Uint8Array, pixels: number): Uint8Array {
  const channels = samples.length / pixels;
  if (channels === 4) return samples;
  const step = channels === 3 ? 1 : 0;
  const rgba = new Uint8Array(4 * pixels);
  for (let from = 0, to = 0; to < rgba.length; from += channels, to += 4) {
    rgba[to] = samples[from];
    rgba[to + 1] = samples[from + step];
    rgba[to + 2] = samples[from + 2 * step];
    rgba[to + 3] = channels === 2 ? samples[from + 1] : 255;
  }
  return rgba;
}
