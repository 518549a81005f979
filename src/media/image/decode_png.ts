import type { Frame } from "../frame.ts";
import { decodeWithFFmpeg } from "./decode_with_ffmpeg.ts";
import { checkImageSize, rgbaFrame } from "./rgba_frame.ts";

/** How Deno's own libraries get at a bitmap's samples. Where it is missing, FFmpeg decodes. */
const SAMPLES = Symbol.for("Deno_bitmapData");

/**
 * Decodes a PNG to straight RGBA. Deno's own decoder takes a small part of the CPU time that starting FFmpeg
 * does, but works on the script's thread, so it gets only images of up to `mostPixels`.
 */
export async function decodePng(
  bytes: Uint8Array<ArrayBuffer>,
  mostPixels: number,
  signal?: AbortSignal,
): Promise<Frame> {
  if (bytes.length < 25) throw new Error("it is cut short");
  const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [width, height, depth] = [header.getUint32(16), header.getUint32(20), header.getUint8(24)];
  checkImageSize(width, height);
  const samples = width * height <= mostPixels && depth <= 8 ? await samplesOf(bytes) : undefined;
  if (samples) return rgbaFrame(toRgba(samples, width * height), width, height, "straight");
  return (await decodeWithFFmpeg(bytes, "png", { orientation: 1, count: 1, signal }))[0];
}

async function samplesOf(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array | undefined> {
  // The default leaves alpha alone, whereas Deno divides by it for `premultiplyAlpha: "none"`.
  const bitmap: (ImageBitmap & { [SAMPLES]?: () => Uint8Array }) | undefined = await createImageBitmap(
    new Blob([bytes]),
    { colorSpaceConversion: "none" },
  ).catch(() => undefined);
  const samples = bitmap?.[SAMPLES]?.();
  bitmap?.close();
  return samples;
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
  // Freed now, and not whenever garbage is next collected.
  (samples.buffer as ArrayBuffer).transfer(0);
  return rgba;
}
