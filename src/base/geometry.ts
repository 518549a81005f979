/** A point or a size. */
export interface Vec2 {
  /** Across, to the right. */
  x: number;
  /** Down. */
  y: number;
}

/** Three numbers, such as a colour without alpha. */
export interface Vec3 extends Vec2 {
  /** The third. */
  z: number;
}

/** Four numbers, such as a colour or a row of a matrix. */
export interface Vec4 extends Vec3 {
  /** The fourth. */
  w: number;
}

/** A 4×4 matrix as libobs lays it out: three axes and a translation. */
export interface Matrix4 {
  /** Where the x axis goes. */
  x: Vec4;
  /** Where the y axis goes. */
  y: Vec4;
  /** Where the z axis goes. */
  z: Vec4;
  /** The translation. */
  t: Vec4;
}

/** An upright rectangle. Its right and bottom edges are outside it. */
export interface Rect {
  /** The left edge. */
  readonly left: number;
  /** The top edge. */
  readonly top: number;
  /** The right edge. */
  readonly right: number;
  /** The bottom edge. */
  readonly bottom: number;
}

/** The rectangle of the given size, at the origin unless placed. */
export function rect(width: number, height: number, left = 0, top = 0): Rect {
  return { left, top, right: left + width, bottom: top + height };
}

/** What both rectangles cover. It may be empty. */
export function intersection(a: Rect, b: Rect): Rect {
  return {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  };
}

/** The smallest rectangle around both. */
export function hull(a: Rect, b: Rect): Rect {
  return {
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  };
}

export function isEmpty({ left, top, right, bottom }: Rect): boolean {
  return !(left < right && top < bottom);
}

export function overlaps(a: Rect, b: Rect): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

export function contains(outer: Rect, inner: Rect): boolean {
  return outer.left <= inner.left && outer.top <= inner.top && outer.right >= inner.right &&
    outer.bottom >= inner.bottom;
}

export function sameRect(a: Rect, b: Rect): boolean {
  return a.left === b.left && a.top === b.top && a.right === b.right && a.bottom === b.bottom;
}

export function area({ left, top, right, bottom }: Rect): number {
  return (right - left) * (bottom - top);
}
