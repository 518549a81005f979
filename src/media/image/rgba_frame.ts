import { LIMITS } from "../../base/limits.ts";
import { Frame, type FrameColor, SRGB } from "../frame.ts";
import { VIDEO_FORMAT_RGBA } from "../video_format.ts";

export type AlphaKind = NonNullable<FrameColor["alpha"]>;

/** Wraps rows of sRGB pixels that have no padding. */
export function rgbaFrame(pixels: Uint8Array, width: number, height: number, alpha: AlphaKind): Frame {
  const shape = { format: VIDEO_FORMAT_RGBA, width, height, color: { ...SRGB, alpha } };
  return new Frame(shape, [pixels], [4 * width]);
}

/** The same pixels, with the promise that they are opaque if they are. */
export function markedIfOpaque(frame: Frame): Frame {
  const { data: [pixels], width, height } = frame;
  for (let at = 3; at < 4 * width * height; at += 4) if (pixels[at] !== 255) return frame;
  return rgbaFrame(pixels, width, height, "opaque");
}

/** Refuses an image, or that many `frames` of one, before memory is spent on it. */
export function checkImageSize(width: number, height: number, frames = 1): void {
  const size = `${width}×${height} pixels`;
  if (!(width > 0 && height > 0)) throw new Error("it has no size");
  if (Math.max(width, height) > LIMITS.pictureSide) {
    throw new Error(`it has ${size}, and a side may have ${LIMITS.pictureSide} at most`);
  }
  if (width * height * frames > LIMITS.imagePixels) {
    const amount = frames > 1 ? `${frames} frames of ${size}` : size;
    throw new Error(`it has ${amount}, and may have ${LIMITS.imagePixels} pixels in all`);
  }
}

/** Divides the colours of RGBA or BGRA pixels by their alpha, in place. */
export function unpremultiply(pixels: Uint8Array): Uint8Array {
  const clamped = new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, pixels.length);
  for (let at = 0; at < clamped.length; at += 4) {
    const alpha = clamped[at + 3];
    if (alpha === 0 || alpha === 255) continue;
    for (let channel = at; channel < at + 3; channel++) clamped[channel] *= 255 / alpha;
  }
  return pixels;
}
