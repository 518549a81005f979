import { LIMITS } from "../base/limits.ts";
import { Refusal } from "../base/refusal.ts";
import { pixelLayout, rowBytes, rowCount } from "./pixel_layout.ts";
import {
  VIDEO_CS_2100_HLG,
  VIDEO_CS_2100_PQ,
  VIDEO_CS_601,
  VIDEO_FORMAT_RGBA,
  VIDEO_RANGE_FULL,
  VIDEO_RANGE_PARTIAL,
} from "./video_format.ts";

/** What the numbers in a frame mean. */
export interface FrameColor {
  /** The YUV matrix. RGB formats ignore it. `"2020"` also stands for the wide primaries. */
  readonly matrix: "601" | "709" | "2020";
  /** Whether black is 0, rather than 16 of 255. */
  readonly fullRange: boolean;
  /** The curve between light and value. As in OBS, all SDR video counts as sRGB. */
  readonly transfer: "srgb" | "pq" | "hlg";
  /** Replaces `matrix` and `fullRange`: four rows that turn (Y, U, V, 1), each of 0 to 1, into RGB. */
  readonly customMatrix?: readonly number[];
  /** The lowest and highest Y, U and V that count, each of 0 to 1. Beyond them, values are clamped. */
  readonly limits?: { readonly min: readonly number[]; readonly max: readonly number[] };
  /** The brightest that HDR content gets, in nits, where that is known. */
  readonly peakNits?: number;
  /**
   * How colour relates to alpha. Straight alpha is multiplied in before the curve is undone, or after.
   * `"opaque"` promises that alpha is full everywhere, so that nothing under the picture need be drawn.
   */
  readonly alpha?: "straight" | "straight-linear" | "premultiplied" | "opaque";
}

/** All about a frame but its pixels. */
export interface FrameShape {
  /** A `VIDEO_FORMAT_*`. */
  readonly format: number;
  /** In pixels. */
  readonly width: number;
  /** In pixels. */
  readonly height: number;
  /** What its numbers mean. */
  readonly color: FrameColor;
}

/** The colour of ordinary images. */
export const SRGB: FrameColor = { matrix: "709", fullRange: true, transfer: "srgb" };

/** Reads a `VIDEO_CS_*` and a `VIDEO_RANGE_*`, as they apply to a `VIDEO_FORMAT_*`. */
export function frameColor(format: number, colorspace: number, range: number): FrameColor {
  const transfer = colorspace === VIDEO_CS_2100_PQ ? "pq" : colorspace === VIDEO_CS_2100_HLG ? "hlg" : "srgb";
  return {
    matrix: transfer !== "srgb" ? "2020" : colorspace === VIDEO_CS_601 ? "601" : "709",
    fullRange: pixelLayout(format).rgb ? range !== VIDEO_RANGE_PARTIAL : range === VIDEO_RANGE_FULL,
    transfer,
  };
}

/** Whether equal numbers are equal colours in both. */
export function sameColor(a: FrameColor, b: FrameColor): boolean {
  return a.matrix === b.matrix && a.fullRange === b.fullRange && a.transfer === b.transfer &&
    [a, b].every(({ customMatrix, limits }) => !customMatrix && !limits);
}

/** Whether frames of a shape have the bytes of an ordinary image. */
export function isPlainRgba({ format, color }: FrameShape): boolean {
  return format === VIDEO_FORMAT_RGBA && sameColor(color, SRGB);
}

/** Whether colour need not be multiplied by alpha. */
export function isPremultiplied({ alpha }: FrameColor): boolean {
  return alpha === "premultiplied" || alpha === "opaque";
}

/**
 * A picture in memory, which nobody changes once it is handed on. Whoever keeps it past the call that gave
 * it must `retain` it, because the last `release` hands its memory to another frame.
 */
export class Frame implements FrameShape, Disposable {
  /** A `VIDEO_FORMAT_*`. */
  readonly format: number;
  /** In pixels. */
  readonly width: number;
  /** In pixels. */
  readonly height: number;
  /** What its numbers mean. */
  readonly color: FrameColor;
  #references = 1;

  /** Wraps planes, whose rows are `linesize` bytes apart. `recycle` runs after the last release. */
  constructor(
    shape: FrameShape,
    readonly data: readonly Uint8Array[],
    readonly linesize: readonly number[],
    private readonly recycle?: () => void,
  ) {
    ({ format: this.format, width: this.width, height: this.height, color: this.color } = shape);
    checkPlanes(shape, data, linesize);
  }

  /** Adds a reference. */
  retain(): this {
    if (this.#references === 0) throw new Error("Cannot keep a frame that has been released");
    this.#references++;
    return this;
  }

  /** Gives a reference back. */
  release(): void {
    if (--this.#references === 0) this.recycle?.();
  }

  /** Gives a reference back. */
  [Symbol.dispose](): void {
    this.release();
  }
}

/** How much memory a frame's planes take. */
export function byteCount({ data }: Frame): number {
  return data.reduce((bytes, plane) => bytes + plane.length, 0);
}

/** Refuses a size that no picture may have. */
export function checkPictureSize(what: string, width: number, height: number): void {
  const fits = (side: number): boolean => Number.isInteger(side) && side > 0 && side <= LIMITS.pictureSide;
  if (fits(width) && fits(height)) return;
  throw new Refusal(
    `Cannot make ${what} of ${width}×${height}: each side must be 1 to ${LIMITS.pictureSide} pixels`,
  );
}

// Native code reads these planes, so one that is too short must never get that far.
function checkPlanes(shape: FrameShape, data: readonly Uint8Array[], linesize: readonly number[]): void {
  const { name, planes } = pixelLayout(shape.format);
  checkPictureSize("a frame", shape.width, shape.height);
  planes.forEach((plane, i) => {
    const [bytes, rows] = [rowBytes(plane, shape.width), rowCount(plane, shape.height)];
    if (linesize[i] >= bytes && data[i]?.length >= linesize[i] * (rows - 1) + bytes) return;
    throw new Refusal(
      `Cannot use a ${shape.width}×${shape.height} ${name} frame: plane ${i} has ${
        data[i]?.length ?? 0
      } bytes ` +
        `in rows of ${linesize[i] ?? 0}, but needs ${rows} rows of ${bytes}`,
    );
  });
}
