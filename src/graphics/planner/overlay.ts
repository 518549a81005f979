import { intersection, overlaps, type Rect } from "../../base/geometry.ts";
import type { Frame } from "../../media/frame.ts";
import { FramePool } from "../../media/frame_pool.ts";
import type { PlaneWork } from "../../media/plane_work.ts";
import { BLENDS } from "../blend.ts";
import { GS_CS_SRGB } from "../color_space.ts";
import { type Draw, sameDraws } from "../display_list.ts";
import { Gpu } from "../gpu/gpu.ts";
import { type Atlas, packRegions, RGBA } from "./atlas.ts";
import type { Costs } from "./costs.ts";
import { cover, evenAround, type Region } from "./region.ts";

/** Still draws that follow each other. They are shaded once, and then laid over each frame of a video. */
export class Overlay {
  readonly #atlas: Atlas;
  #flattened?: Promise<void>;
  #pixels?: Frame;

  constructor(readonly draws: readonly Draw[], { region, mostRegions }: Costs) {
    this.#atlas = packRegions(cover(draws.map(({ bounds }) => evenAround(bounds)), region, mostRegions));
  }

  touches(region: Region): boolean {
    return this.#atlas.places.some((place) => region.some((piece) => overlaps(piece, place.region)));
  }

  /** Shades it, unless that has been done. The caller keeps the inputs of its draws until then. */
  flatten(): Promise<void> {
    return this.#flattened ??= (async () => {
      const { width, height, places } = this.#atlas;
      const tiles = places.map((place) => ({ ...place, draws: this.draws }));
      const target = { shape: { ...RGBA, width, height }, space: GS_CS_SRGB, subsampled: false };
      using shaded = await Gpu.current.renderer.render(tiles, target);
      this.#pixels = new FramePool().copy(shaded);
    })();
  }

  /** Follows `flatten`. */
  layOver(frame: Frame, piece: Rect, work: PlaneWork): void {
    for (const { region, x, y } of this.#atlas.places) {
      if (!overlaps(region, piece)) continue;
      const area = intersection(region, piece);
      work.blend(
        frame,
        area,
        this.#pixels!,
        x + area.left - region.left,
        y + area.top - region.top,
        this.draws[0].linear,
      );
    }
  }
}

/**
 * Gathers the still draws from `first` on into overlays, and gives each draw's, if it has one.
 * Those of `earlier` that are still right are used again.
 */
export function overlaysOf(
  draws: readonly Draw[],
  first: number,
  isStill: (index: number) => boolean,
  earlier: ReadonlySet<Overlay | undefined>,
  costs: Costs,
): (Overlay | undefined)[] {
  const overlays = new Array<Overlay | undefined>(draws.length).fill(undefined);
  // Only ordinary blending gives the same whether draws meet each other first, or the video.
  const joins = (i: number, start: number): boolean =>
    i < draws.length && isStill(i) && draws[i].blend === BLENDS.normal &&
    draws[i].linear === draws[start].linear;
  for (let start = first; start < draws.length;) {
    let end = start;
    while (joins(end, start)) end++;
    if (end > start) {
      const run = draws.slice(start, end);
      overlays.fill(
        [...earlier].find((overlay) => overlay && sameDraws(overlay.draws, run)) ?? new Overlay(run, costs),
        start,
        end,
      );
    }
    start = Math.max(end, start + 1);
  }
  return overlays;
}
