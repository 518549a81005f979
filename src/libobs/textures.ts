import { Refusal } from "../base/refusal.ts";
import { Texture } from "../graphics/texture.ts";
import { checkPictureSize, Frame, SRGB } from "../media/frame.ts";
import { FramePool } from "../media/frame_pool.ts";
import {
  VIDEO_FORMAT_BGRA,
  VIDEO_FORMAT_BGRX,
  VIDEO_FORMAT_RGBA,
  VIDEO_FORMAT_Y800,
} from "../media/video_format.ts";
import { accepted, orElse, usable } from "./handle.ts";

/** One byte a pixel, shown as grey. */
export const GS_R8 = 2;

/** Red, green, blue and straight alpha in sRGB, a byte each. */
export const GS_RGBA = 3;

/** Blue, green and red in sRGB, and an unused byte. */
export const GS_BGRX = 4;

/** Blue, green, red and straight alpha in sRGB, a byte each. */
export const GS_BGRA = 5;

/** Four floats a pixel, which shaders read as they are: premultiplied linear light. Give a `Float32Array`. */
export const GS_RGBA16F = 9;

/** A texture whose pixels will change. Here any may. */
export const GS_DYNAMIC = 0x2;

const FRAME_FORMATS = new Map([[GS_R8, VIDEO_FORMAT_Y800], [GS_RGBA, VIDEO_FORMAT_RGBA], [
  GS_BGRX,
  VIDEO_FORMAT_BGRX,
], [GS_BGRA, VIDEO_FORMAT_BGRA]]);
const formats = new WeakMap<Texture, number>();
const pool = new FramePool();

/** Makes a texture in a `GS_*` format from a copy of `levels[0]`, or else of zeros. */
export function gs_texture_create(
  width: number,
  height: number,
  format: number,
  _levelCount = 1,
  levels?: readonly (Uint8Array | Float32Array)[] | null,
  _flags = 0,
): Texture | null {
  return orElse(null, () => {
    checkPictureSize("a texture", width, height);
    const texture = new Texture();
    const blank = (): Uint8Array | Float32Array =>
      new (format === GS_RGBA16F ? Float32Array : Uint8Array)(4 * width * height);
    formats.set(texture, format);
    return fill(texture, width, height, levels?.[0] ?? blank());
  });
}

/** Replaces a texture's pixels with a copy of these, whose rows are `linesize` bytes apart. */
export function gs_texture_set_image(
  texture: Texture | null,
  pixels: Uint8Array | Float32Array,
  linesize = 0,
  flip = false,
): void {
  if (usable(texture)) accepted(() => fill(texture, texture.width, texture.height, pixels, linesize, flip));
}

/** Empties a texture. */
export function gs_texture_destroy(texture: Texture | null): void {
  texture?.[Symbol.dispose]();
}

/** Its width. */
export function gs_texture_get_width(texture: Texture | null): number {
  return usable(texture) ? texture.width : 0;
}

/** Its height. */
export function gs_texture_get_height(texture: Texture | null): number {
  return usable(texture) ? texture.height : 0;
}

/** Has nothing to do: textures and effects can be made at any time. */
export function obs_enter_graphics(): void {}

/** Has nothing to do: textures and effects can be made at any time. */
export function obs_leave_graphics(): void {}

function fill(
  texture: Texture,
  width: number,
  height: number,
  pixels: Uint8Array | Float32Array,
  linesize = 0,
  flip = false,
): Texture {
  const given = formats.get(texture) ?? GS_RGBA;
  if (given === GS_RGBA16F && pixels instanceof Float32Array) {
    // `linesize` counts bytes, of the floats that are given.
    const stride = linesize / pixels.BYTES_PER_ELEMENT || 4 * width;
    return texture.load(width, height, packedRows(pixels, 4 * width, stride, height, flip));
  }
  const format = FRAME_FORMATS.get(given);
  if (!format || !(pixels instanceof Uint8Array)) {
    throw new Refusal(
      `Cannot fill a texture of format ${given}: give bytes for GS_RGBA, GS_BGRA, GS_BGRX or GS_R8, or floats for GS_RGBA16F`,
    );
  }
  const shape = { format, width, height, color: { ...SRGB, alpha: "straight-linear" } } as const;
  using frame = pool.copy(new Frame(shape, [pixels], [linesize || width * (given === GS_R8 ? 1 : 4)]));
  if (flip) {
    const [[plane], [stride]] = [frame.data, frame.linesize];
    const upright = plane.slice();
    for (let y = 0; y < height; y++) {
      plane.set(upright.subarray(y * stride, (y + 1) * stride), (height - 1 - y) * stride);
    }
  }
  return texture.show(frame);
}

function packedRows(
  texels: Float32Array,
  row: number,
  stride: number,
  height: number,
  flip: boolean,
): Float32Array {
  if (!Number.isInteger(stride) || stride < row || texels.length < (height - 1) * stride + row) {
    throw new Refusal(
      `Cannot fill ${height} rows of ${row} floats from ${texels.length} floats whose rows are ${stride} apart`,
    );
  }
  const packed = new Float32Array(row * height);
  for (let y = 0; y < height; y++) {
    packed.set(texels.subarray(y * stride, y * stride + row), (flip ? height - 1 - y : y) * row);
  }
  return packed;
}
