import { type Rect, rect } from "../../base/geometry.ts";
import type { FrameShape } from "../../media/frame.ts";
import type { PlaneWork } from "../../media/plane_work.ts";
import type { Draw } from "../display_list.ts";
import { changedDraws, visibleDraws } from "./changes.ts";
import type { Costs } from "./costs.ts";
import { type DirectVideo, DirectVideos } from "./direct_video.ts";
import { cover, evenAround, inside, type Region, without } from "./region.ts";

/** How a frame comes about. Its three kinds of region together cover the canvas. */
export interface Plan {
  /** As in the last frame. */
  readonly kept: Region;
  /** Copied from a video's planes. */
  readonly copied: readonly { video: DirectVideo; region: Region }[];
  /** Shaded from `draws`. These come last, and may overlap the others. */
  readonly shaded: Region;
  readonly draws: readonly Draw[];
}

/** Works out the least that must be done to get from one frame of a canvas to the next. */
export class Planner {
  readonly #whole: Rect;
  readonly #videos: DirectVideos;
  #last: readonly Draw[] | undefined;

  constructor(canvas: FrameShape, private readonly costs: Costs) {
    this.#whole = evenAround(rect(canvas.width, canvas.height));
    this.#videos = new DirectVideos(canvas, costs);
  }

  /** The plan for a display list, or null if it looks like the last. Scaling that it needs is added to `work`. */
  plan(list: readonly Draw[], work: PlaneWork): Plan | null {
    const { region: slack, mostRegions } = this.costs;
    const visible = visibleDraws(list);
    const changed = this.#last
      ? changedDraws(this.#last, visible).map(({ bounds }) => evenAround(bounds))
      : [this.#whole];
    this.#last = visible;
    if (changed.length === 0) return null;

    const dirty = cover(changed, slack, mostRegions);
    const videos = visible.map((draw) => this.#videos.find(draw, work));
    const lowestVideo = videos.findIndex(Boolean);
    const [copied, shaded]: [Plan["copied"][number][], Rect[]] = [[], []];
    // From the top down, each draw claims what is left of the dirty region under it.
    let open = dirty;
    for (let i = visible.length - 1; i >= lowestVideo && lowestVideo >= 0; i--) {
      if (open.length === 0 || open.length > mostRegions) break;
      const video = videos[i];
      if (video) {
        copied.push({ video, region: inside(open, video.area) });
        open = without(open, video.area);
      }
      const touched = evenAround(visible[i].bounds);
      shaded.push(...inside(open, touched));
      open = without(open, touched);
    }
    this.#videos.endFrame();
    return {
      kept: dirty.reduce(without, [this.#whole]),
      copied,
      shaded: cover([...shaded, ...open], slack, mostRegions),
      draws: visible.map((draw, i) => videos[i]?.draw ?? draw),
    };
  }

  /** Makes the next plan start from nothing, as when a frame has failed. */
  forget(): void {
    this.#last = undefined;
  }

  close(): void {
    this.#videos.endFrame();
  }
}
