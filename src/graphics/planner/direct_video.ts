import { area, intersection, isEmpty, type Rect, rect, sameRect } from "../../base/geometry.ts";
import { type Frame, type FrameShape, isPlainRgba, sameColor } from "../../media/frame.ts";
import { FramePool } from "../../media/frame_pool.ts";
import { hasKernels } from "../../media/plane_jobs.ts";
import { canPack, type PlaneWork } from "../../media/plane_work.ts";
import { VIDEO_FORMAT_I420, VIDEO_FORMAT_NV12 } from "../../media/video_format.ts";
import { type Draw, FrameContent, sameDraw } from "../display_list.ts";
import { isWholeShift, plainContent, plainDraw, texelTransform } from "../plain_draw.ts";
import { opaqueArea } from "./changes.ts";
import type { Costs } from "./costs.ts";
import { evenAround, evenWithin } from "./region.ts";

/** An image counts as video from this share of the canvas on. Smaller ones do better together, in an overlay. */
const BACKDROP_SHARE = 1 / 4;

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

/** Finds the pictures that need no GPU, and has the shim give them the canvas's size and format. */
export class DirectVideos {
  /** What was made for the last frame, for pictures that have not moved on since. */
  #made: { original: Draw; video: DirectVideo }[] = [];
  #earlier: { original: Draw; video: DirectVideo }[] = [];
  readonly #pools = new Map<string, FramePool>();

  constructor(private readonly canvas: FrameShape, private readonly costs: Costs) {}

  /** The draw as direct video, if it can be. Its content lasts until the next `endFrame` but one. */
  find(draw: Draw, work: PlaneWork): DirectVideo | undefined {
    const content = plainContent(draw);
    if (!(content instanceof FrameContent && content.opaque)) return;
    const { frame } = content;
    const fits = this.#fits(frame);
    const bounds = (fits || this.#isBackdrop(draw, frame)) && opaqueArea(draw);
    if (!bounds || isEmpty(evenWithin(bounds))) return;
    const placed = texelTransform(draw, content);
    const [x, y] = [Math.round(placed.tx), Math.round(placed.ty)];
    const covered = evenWithin(intersection(bounds, rect(frame.width, frame.height, x, y)));
    if (fits && isWholeShift(placed, 2)) return { draw, content, x, y, area: covered };
    if (!this.costs.kernels || !hasKernels()) return;
    if (fits) {
      return this.#remade(
        draw,
        bounds,
        frame,
        (to, left, top) => work.scale(to, frame, placed.inverse().translated(left, top)),
      );
    }
    if (!isWholeShift(placed) || !sameRect(covered, bounds)) return;
    return this.#remade(
      draw,
      bounds,
      this.canvas,
      (to) => work.pack(to, rect(to.width, to.height), frame, bounds.left - x, bounds.top - y),
    );
  }

  endFrame(): void {
    for (const { video } of this.#earlier) video.content.release();
    [this.#earlier, this.#made] = [this.#made, []];
    if (this.#pools.size > 2 * this.#earlier.length) this.#pools.clear();
  }

  #fits({ format, color }: FrameShape): boolean {
    const { canvas } = this;
    const copyable = canvas.format === VIDEO_FORMAT_NV12
      ? format === VIDEO_FORMAT_NV12 || format === VIDEO_FORMAT_I420
      : canvas.format === VIDEO_FORMAT_I420 && format === VIDEO_FORMAT_I420;
    return copyable && sameColor(color, canvas.color) && color.transfer === "srgb";
  }

  #isBackdrop({ bounds }: Draw, frame: Frame): boolean {
    const { canvas } = this;
    return area(bounds) >= BACKDROP_SHARE * canvas.width * canvas.height && isPlainRgba(frame) &&
      canPack(canvas);
  }

  /** Video like `shape` around `bounds`: the last frame's, or else a new frame that `fill` sees to. */
  #remade(
    draw: Draw,
    bounds: Rect,
    shape: FrameShape,
    fill: (frame: Frame, left: number, top: number) => void,
  ): DirectVideo {
    const kept = this.#earlier.findIndex(({ original }) => sameDraw(original, draw));
    if (kept >= 0) {
      this.#made.push(...this.#earlier.splice(kept, 1));
      return this.#made.at(-1)!.video;
    }
    const { left: x, top: y, right, bottom } = evenAround(bounds);
    const [width, height] = [right - x, bottom - y];
    const key = `${width} ${height}`;
    if (!this.#pools.has(key)) this.#pools.set(key, new FramePool());
    using frame = this.#pools.get(key)!.take({ format: shape.format, color: shape.color, width, height });
    fill(frame, x, y);
    const content = new FrameContent(frame);
    const video = { draw: { ...plainDraw(content, x, y), bounds }, content, x, y, area: evenWithin(bounds) };
    this.#made.push({ original: draw, video });
    return video;
  }
}
