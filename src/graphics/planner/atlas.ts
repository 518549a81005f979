import { area, hull, type Rect } from "../../base/geometry.ts";
import { type FrameShape, SRGB } from "../../media/frame.ts";
import { VIDEO_FORMAT_RGBA } from "../../media/video_format.ts";
import type { Region } from "./region.ts";

const LOWEST_BAND = 32;

/** What the GPU draws in, and so hands over unconverted. */
export const RGBA: Pick<FrameShape, "format" | "color"> = { format: VIDEO_FORMAT_RGBA, color: SRGB };

export interface Atlas {
  readonly width: number;
  readonly height: number;
  readonly places: readonly { region: Rect; x: number; y: number }[];
}

/** Lays regions side by side on shelves, so that one small picture is shaded and read back. */
export function packRegions(regions: Region): Atlas {
  const width = Math.max(...regions.map(({ left, right }) => right - left));
  // Tall regions are cut into bands, or a narrow one would leave most of its shelf empty.
  const widest = regions.find(({ left, right }) => right - left === width)!;
  const band = Math.max(LOWEST_BAND, widest.bottom - widest.top);
  const shelves: { y: number; used: number }[] = [];
  let height = 0;
  const places = regions.flatMap((region) => bandsOf(region, band)).sort((a, b) =>
    (b.bottom - b.top) - (a.bottom - a.top)
  ).map((region) => {
    const wide = region.right - region.left;
    let shelf = shelves.find(({ used }) => used + wide <= width);
    if (!shelf) {
      shelves.push(shelf = { y: height, used: 0 });
      height += region.bottom - region.top;
    }
    return { region, x: (shelf.used += wide) - wide, y: shelf.y };
  });
  const around = regions.reduce(hull);
  // Shading gives the right picture anywhere, so one rectangle around them all will do where it is smaller.
  return regions.length > 1 && area(around) <= width * height
    ? packRegions([around])
    : { width, height, places };
}

function bandsOf(region: Rect, height: number): Rect[] {
  return Array.from({ length: Math.ceil((region.bottom - region.top) / height) }, (_, i) => {
    const top = region.top + i * height;
    return { ...region, top, bottom: Math.min(region.bottom, top + height) };
  });
}
