import type { Frame } from "../frame.ts";
import { bindShim } from "../shim.ts";
import { decodeWithFFmpeg } from "./decode_with_ffmpeg.ts";
import { checkImageSize, rgbaFrame } from "./rgba_frame.ts";

/** How Deno's own libraries get at a bitmap's samples. Where it is missing, FFmpeg decodes. */
const SAMPLES = Symbol.for("Deno_bitmapData");

const shim = bindShim({
  sr_decode_png: { parameters: ["buffer", "i32", "buffer", "i32", "i32"], result: "i32", nonblocking: true },
});
/** Vector code may write this far past the last row. */
const SLACK_BYTES = 64;

/**
 * Decodes a PNG to straight RGBA, if possible without the cost of starting FFmpeg: in the shim, or else with
 * Deno's own decoder. That works on the script's thread, and so gets only images of up to `mostPixels`.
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
  const quick = width * height <= mostPixels && depth <= 8;
  const rgba = shim() ? await inShim(bytes, width, height) : quick && await inDeno(bytes, width * height);
  if (rgba) return rgbaFrame(rgba, width, height, "straight");
  return (await decodeWithFFmpeg(bytes, "png", { orientation: 1, count: 1, signal }))[0];
}

async function inShim(
  bytes: Uint8Array<ArrayBuffer>,
  width: number,
  height: number,
): Promise<Uint8Array | undefined> {
  const rgba = new Uint8Array(4 * width * height + SLACK_BYTES);
  const code = await shim()!.sr_decode_png(bytes, bytes.length, rgba, width, height);
  return code < 0 ? undefined : rgba.subarray(0, -SLACK_BYTES);
}

async function inDeno(bytes: Uint8Array<ArrayBuffer>, pixels: number): Promise<Uint8Array | undefined> {
  // The default leaves alpha alone, whereas Deno divides by it for `premultiplyAlpha: "none"`.
  const bitmap: (ImageBitmap & { [SAMPLES]?: () => Uint8Array }) | undefined = await createImageBitmap(
    new Blob([bytes]),
    { colorSpaceConversion: "none" },
  ).catch(() => undefined);
  const samples = bitmap?.[SAMPLES]?.();
  bitmap?.close();
  return samples && toRgba(samples, pixels);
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
