import { area, hull, intersection, isEmpty, overlaps, type Rect } from "../../base/geometry.ts";

/** Rectangles that do not overlap. */
export type Region = readonly Rect[];

export function without(region: Region, cut: Rect): Rect[] {
  return region.flatMap((piece) => {
    if (!overlaps(piece, cut)) return [piece];
    const hole = intersection(piece, cut);
    return [
      { ...piece, bottom: hole.top },
      { ...hole, left: piece.left, right: hole.left },
      { ...hole, left: hole.right, right: piece.right },
      { ...piece, top: hole.bottom },
    ].filter((rest) => !isEmpty(rest));
  });
}

export function inside(region: Region, window: Rect): Rect[] {
  return region.filter((piece) => overlaps(piece, window)).map((piece) => intersection(piece, window));
}

/** Few rectangles that cover the given ones. Two are merged where that adds under `slack` pixels. */
export function cover(rectangles: readonly Rect[], slack: number, most: number): Region {
  let region: Rect[] = [];
  for (let next of rectangles) {
    for (let i = 0; i < region.length; i++) {
      const merged = hull(region[i], next);
      const wasted = area(merged) - area(region[i]) - area(next);
      if (wasted > slack && region.length < most) continue;
      region.splice(i, 1);
      [next, i] = [merged, -1];
    }
    region = [...without(region, next), next];
  }
  return region;
}

/** Grown to even coordinates, where chroma pixels begin and end. */
export function evenAround({ left, top, right, bottom }: Rect): Rect {
  return { left: left & ~1, top: top & ~1, right: (right + 1) & ~1, bottom: (bottom + 1) & ~1 };
}

/** Shrunk to even coordinates. */
export function evenWithin({ left, top, right, bottom }: Rect): Rect {
  return { left: (left + 1) & ~1, top: (top + 1) & ~1, right: right & ~1, bottom: bottom & ~1 };
}
