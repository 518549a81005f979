import { intersection, type Rect, rect } from "../../base/geometry.ts";
import type { FrameShape } from "../../media/frame.ts";
import { hasKernels } from "../../media/plane_jobs.ts";
import { canPack, type PlaneWork } from "../../media/plane_work.ts";
import type { Draw } from "../display_list.ts";
import { matchDraws, unmatchedDraws, visibleDraws } from "./changes.ts";
import type { Costs } from "./costs.ts";
import { type DirectVideo, DirectVideos } from "./direct_video.ts";
import { type Overlay, overlaysOf } from "./overlay.ts";
import { cover, evenAround, inside, type Region, without } from "./region.ts";

/** A draw counts as still after this many frames without change. Fewer would flatten slow animations again and again. */
const STILL_AFTER_FRAMES = 4;

/** A region that is copied from a video's planes, and the stills that are then laid over it, from the bottom up. */
export interface Copy {
  readonly video: DirectVideo;
  readonly region: Region;
  readonly overlays: readonly Overlay[];
}

/** How a frame comes about. Its three kinds of region together cover the canvas. */
export interface Plan {
  /** As in the last frame. */
  readonly kept: Region;
  readonly copied: readonly Copy[];
  /** Shaded from `draws`. These come last, and may overlap the others. */
  readonly shaded: Region;
  readonly draws: readonly Draw[];
  /** For each draw, the video that it is, if it can be copied. */
  readonly videos: readonly (DirectVideo | undefined)[];
  /** Whether the shim, and not the GPU, converts shaded regions to and from RGBA. */
  readonly converts: boolean;
}

/** Works out the least that must be done to get from one frame of a canvas to the next. */
export class Planner {
  readonly #whole: Rect;
  readonly #videos: DirectVideos;
  /** The last frame's draws, and for how many frames each had been the same. */
  #last: { draws: readonly Draw[]; ages: readonly number[] } | undefined;
  #overlays = new Set<Overlay | undefined>();

  constructor(private readonly canvas: FrameShape, private readonly costs: Costs) {
    this.#whole = evenAround(rect(canvas.width, canvas.height));
    this.#videos = new DirectVideos(canvas, costs);
  }

  /** The plan for a display list, or null if it looks like the last. Scaling that it needs is added to `work`. */
  plan(list: readonly Draw[], work: PlaneWork): Plan | null {
    const { region: slack, mostRegions, kernels } = this.costs;
    const [draws, last] = [visibleDraws(list), this.#last];
    const matches = matchDraws(last?.draws ?? [], draws);
    // Most of a first frame will stay, and so is best flattened at once.
    const ages = matches.map((match) => !last ? STILL_AFTER_FRAMES : match < 0 ? 0 : last.ages[match] + 1);
    this.#last = { draws, ages };
    const changed = last
      ? unmatchedDraws(last.draws, draws, matches).map(({ bounds }) => bounds)
      : [this.#whole];
    if (changed.length === 0) return null;

    const dirty = cover(
      changed.map((bounds) => intersection(evenAround(bounds), this.#whole)),
      slack,
      mostRegions,
    );
    const videos = draws.map((draw) => this.#videos.find(draw, work));
    this.#videos.endFrame();
    const lowest = videos.findIndex(Boolean);
    const isStill = (i: number): boolean => ages[i] >= STILL_AFTER_FRAMES && !videos[i];
    const overlays = lowest >= 0 && kernels && hasKernels()
      ? overlaysOf(draws, lowest, isStill, this.#overlays, this.costs)
      : [];
    this.#overlays = new Set(overlays);

    const [copied, shaded, above]: [Copy[], Rect[], Overlay[]] = [[], [], []];
    // From the top down, each draw claims what is left of the dirty region under it.
    let open = dirty;
    for (
      let i = draws.length - 1;
      lowest >= 0 && i >= lowest && open.length > 0 && open.length <= mostRegions;
      i--
    ) {
      const [video, overlay] = [videos[i], overlays[i]];
      if (overlay) {
        if (overlay !== above[0]) above.unshift(overlay);
        continue;
      }
      if (video) {
        const region = inside(open, video.area);
        copied.push({ video, region, overlays: above.filter((each) => each.touches(region)) });
        open = without(open, video.area);
      }
      const touched = evenAround(draws[i].bounds);
      shaded.push(...inside(open, touched));
      open = without(open, touched);
    }
    return {
      kept: dirty.reduce(without, [this.#whole]),
      copied,
      shaded: cover([...shaded, ...open], slack, mostRegions),
      draws: draws.map((draw, i) => videos[i]?.draw ?? draw),
      videos,
      converts: kernels && canPack(this.canvas),
    };
  }

  /** Makes the next plan start from nothing, as when a frame has failed. */
  forget(): void {
    this.#last = undefined;
    this.#overlays.clear();
  }

  close(): void {
    this.#videos.endFrame();
  }
}
