import type { Vec2 } from "../../base/geometry.ts";
import type { ItemTransform } from "./item_layout.ts";

/**
 * Relative coordinates have their origin in the middle of the canvas, and half its height as their unit.
 * They are what stays the same when a canvas changes its size.
 */
export class RelativeSpace {
  readonly #unit: number;

  constructor(readonly width: number, readonly height: number) {
    this.#unit = height / 2 || 1;
  }

  fromPosition({ x, y }: Vec2): Vec2 {
    return this.fromSize({ x: x - this.width / 2, y: y - this.height / 2 });
  }

  toPosition(relative: Vec2): Vec2 {
    const { x, y } = this.toSize(relative);
    return { x: x + this.width / 2, y: y + this.height / 2 };
  }

  fromSize({ x, y }: Vec2): Vec2 {
    return { x: x / this.#unit, y: y / this.#unit };
  }

  toSize({ x, y }: Vec2): Vec2 {
    return { x: x * this.#unit, y: y * this.#unit };
  }
}

export function times({ x, y }: Vec2, factor: number): Vec2 {
  return { x: x * factor, y: y * factor };
}

/** What changes for an item whose canvas changes size. `growsItself` is for scenes, which follow on their own. */
export function carriedOver(
  { pos, scale, bounds }: ItemTransform,
  [from, to]: [RelativeSpace, RelativeSpace],
  { inGroup, growsItself }: { inGroup: boolean; growsItself: boolean },
): Partial<ItemTransform> {
  const growth = to.height / from.height;
  return {
    // A member of a group is placed from the group's corner, not from the middle of the canvas.
    pos: inGroup ? times(pos, growth) : to.toPosition(from.fromPosition(pos)),
    scale: growsItself ? scale : times(scale, growth),
    bounds: times(bounds, growth),
  };
}
