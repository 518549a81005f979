import type { Vec2 } from "../base/geometry.ts";

/** The middle, on each axis for which no side is given. */
export const OBS_ALIGN_CENTER = 0;
/** The left edge. */
export const OBS_ALIGN_LEFT = 1;
/** The right edge. */
export const OBS_ALIGN_RIGHT = 2;
/** The top edge. */
export const OBS_ALIGN_TOP = 4;
/** The bottom edge. */
export const OBS_ALIGN_BOTTOM = 8;

/** How far across and down a box `OBS_ALIGN_*` bits point: 0, 0.5 or 1. */
export function alignmentShares(alignment: number): Vec2 {
  return {
    x: alignment & OBS_ALIGN_RIGHT ? 1 : alignment & OBS_ALIGN_LEFT ? 0 : 0.5,
    y: alignment & OBS_ALIGN_BOTTOM ? 1 : alignment & OBS_ALIGN_TOP ? 0 : 0.5,
  };
}

/** The point of a box that `OBS_ALIGN_*` bits name. It is a whole pixel, so aligned pictures stay sharp. */
export function alignedPoint(alignment: number, width: number, height: number): Vec2 {
  const { x, y } = alignmentShares(alignment);
  // In single precision, as collections hold it: 0.1 × 1920 must not fall short of 192.
  const whole = (length: number, share: number): number =>
    Math.trunc(Math.trunc(Math.fround(length)) * share);
  return { x: whole(width, x), y: whole(height, y) };
}
