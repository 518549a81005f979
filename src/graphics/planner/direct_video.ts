import { intersection, isEmpty, type Rect, rect } from "../../base/geometry.ts";
import { type FrameShape, sameColor } from "../../media/frame.ts";
import { FramePool } from "../../media/frame_pool.ts";
import { hasKernels, type PlaneWork } from "../../media/plane_work.ts";
import { VIDEO_FORMAT_I420, VIDEO_FORMAT_NV12 } from "../../media/video_format.ts";
import { type Draw, FrameContent, sameDraw } from "../display_list.ts";
import { isWholeShift, plainContent, plainDraw, texelTransform } from "../plain_draw.ts";
import { opaqueArea } from "./changes.ts";
import type { Costs } from "./costs.ts";
import { evenAround, evenWithin } from "./region.ts";

/** Video whose planes are the canvas's, pixel for pixel, wherever nothing lies over it. */
export interface DirectVideo {
  /** Draws the very same planes, for the regions that are shaded. */
  readonly draw: Draw;
  readonly content: FrameContent;
  /** Where the frame's corner is on the canvas. */
  readonly x: number;
  readonly y: number;
  /** The part of the canvas that can be copied from it. */
  readonly area: Rect;
}

/** Finds the videos that need no GPU, and scales those that are not yet the size they are shown at. */
export class DirectVideos {
  /** What was scaled for the last frame, for videos that have not moved on since. */
  #scaled: { original: Draw; video: DirectVideo }[] = [];
  #earlier: { original: Draw; video: DirectVideo }[] = [];
  readonly #pools = new Map<string, FramePool>();

  constructor(private readonly canvas: FrameShape, private readonly costs: Costs) {}

  /** The draw as direct video, if it can be. Its content lasts until the next `endFrame` but one. */
  find(draw: Draw, work: PlaneWork): DirectVideo | undefined {
    const content = plainContent(draw);
    if (!(content instanceof FrameContent) || !this.#fits(content.frame)) return;
    const bounds = opaqueArea(draw);
    if (!bounds || isEmpty(evenWithin(bounds))) return;
    const placed = texelTransform(draw, content);
    if (isWholeShift(placed, 2)) {
      const [x, y] = [Math.round(placed.tx), Math.round(placed.ty)];
      const area = evenWithin(intersection(bounds, rect(content.width, content.height, x, y)));
      return { draw, content, x, y, area };
    }
    if (!this.costs.kernels || !hasKernels()) return;
    const kept = this.#earlier.findIndex(({ original }) => sameDraw(original, draw));
    const video = kept >= 0
      ? this.#earlier.splice(kept, 1)[0].video
      : this.#scale(draw, content, bounds, work);
    this.#scaled.push({ original: draw, video });
    return video;
  }

  endFrame(): void {
    for (const { video } of this.#earlier) video.content.release();
    [this.#earlier, this.#scaled] = [this.#scaled, []];
    if (this.#pools.size > 2 * this.#earlier.length) this.#pools.clear();
  }

  #fits({ format, color }: FrameShape): boolean {
    const { canvas } = this;
    const copyable = canvas.format === VIDEO_FORMAT_NV12
      ? format === VIDEO_FORMAT_NV12 || format === VIDEO_FORMAT_I420
      : canvas.format === VIDEO_FORMAT_I420 && format === VIDEO_FORMAT_I420;
    return copyable && sameColor(color, canvas.color) && color.transfer === "srgb";
  }

  #scale(draw: Draw, original: FrameContent, bounds: Rect, work: PlaneWork): DirectVideo {
    const { left: x, top: y, right, bottom } = evenAround(bounds);
    const shape = { ...original.frame, width: right - x, height: bottom - y };
    const key = `${shape.width} ${shape.height}`;
    if (!this.#pools.has(key)) this.#pools.set(key, new FramePool());
    using frame = this.#pools.get(key)!.take(shape);
    work.scale(frame, original.frame, texelTransform(draw, original).inverse().translated(x, y));
    const content = new FrameContent(frame);
    return { draw: { ...plainDraw(content, x, y), bounds }, content, x, y, area: evenWithin(bounds) };
  }
}
