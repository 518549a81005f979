import type { Matrix4, Rect, Vec2 } from "./geometry.ts";

/** A 2D transform that never changes: (x, y) goes to (xx·x + yx·y + tx, xy·x + yy·y + ty). */
export class Affine {
  /** Leaves every point where it is. */
  static readonly IDENTITY: Affine = new Affine(1, 0, 0, 1, 0, 0);

  /** Takes the image of the x axis, that of the y axis, and the translation. */
  constructor(
    readonly xx: number,
    readonly xy: number,
    readonly yx: number,
    readonly yy: number,
    readonly tx: number,
    readonly ty: number,
  ) {}

  /** The part of a matrix that acts on the plane. */
  static fromMatrix4({ x, y, t }: Matrix4): Affine {
    return new Affine(x.x, x.y, y.x, y.y, t.x, t.y);
  }

  /** Whether the axes stay on the axes. They may be flipped. */
  get axisAligned(): boolean {
    return this.xy === 0 && this.yx === 0;
  }

  /** The transform that applies `inner` first, then this. */
  times(inner: Affine): Affine {
    if (this === Affine.IDENTITY) return inner;
    const { xx, xy, yx, yy, tx, ty } = this;
    return new Affine(
      xx * inner.xx + yx * inner.xy,
      xy * inner.xx + yy * inner.xy,
      xx * inner.yx + yx * inner.yy,
      xy * inner.yx + yy * inner.yy,
      xx * inner.tx + yx * inner.ty + tx,
      xy * inner.tx + yy * inner.ty + ty,
    );
  }

  /** Moves a point first, then applies this. */
  translated(x: number, y: number): Affine {
    return this.times(new Affine(1, 0, 0, 1, x, y));
  }

  /** Scales a point first, then applies this. */
  scaled(x: number, y: number): Affine {
    return this.times(new Affine(x, 0, 0, y, 0, 0));
  }

  /** Turns a point clockwise first, then applies this. */
  rotated(degrees: number): Affine {
    // Exact at quarter turns, which keeps those on the pixel grid.
    const exact = (value: number): number => degrees % 90 === 0 ? Math.round(value) + 0 : value;
    const [cos, sin] = [exact(Math.cos(degrees * Math.PI / 180)), exact(Math.sin(degrees * Math.PI / 180))];
    return this.times(new Affine(cos, sin, -sin, cos, 0, 0));
  }

  /** The transform that undoes this one. */
  inverse(): Affine {
    const { xx, xy, yx, yy, tx, ty } = this;
    const det = xx * yy - xy * yx;
    return new Affine(yy / det, -xy / det, -yx / det, xx / det, 0, 0).translated(-tx, -ty);
  }

  /** Where a point goes. */
  apply(x: number, y: number): Vec2 {
    return { x: this.xx * x + this.yx * y + this.tx, y: this.xy * x + this.yy * y + this.ty };
  }

  /** The rectangle around the image of the unit square. */
  bounds(): Rect {
    const { xx, xy, yx, yy, tx, ty } = this;
    return {
      left: tx + Math.min(0, xx) + Math.min(0, yx),
      top: ty + Math.min(0, xy) + Math.min(0, yy),
      right: tx + Math.max(0, xx) + Math.max(0, yx),
      bottom: ty + Math.max(0, xy) + Math.max(0, yy),
    };
  }

  /** Whether both move every point alike. */
  equals(other: Affine): boolean {
    return this.xx === other.xx && this.xy === other.xy && this.yx === other.yx && this.yy === other.yy &&
      this.tx === other.tx && this.ty === other.ty;
  }

  /** The same transform as a 4×4 matrix. */
  toMatrix4(): Matrix4 {
    return {
      x: { x: this.xx, y: this.xy, z: 0, w: 0 },
      y: { x: this.yx, y: this.yy, z: 0, w: 0 },
      z: { x: 0, y: 0, z: 1, w: 0 },
      t: { x: this.tx, y: this.ty, z: 0, w: 1 },
    };
  }
}
