import type { Affine } from "../base/affine.ts";
import { intersection, isEmpty, type Rect, rect } from "../base/geometry.ts";
import { timed } from "../base/workload.ts";
import type { Frame, FrameShape } from "./frame.ts";
import { pixelLayout, rowCount } from "./pixel_layout.ts";
import {
  BLEND,
  CLEAR,
  COPY,
  hasKernels,
  INTERLEAVE,
  PACK,
  type PlaneJob,
  type Rows,
  runJobs,
  SCALE,
  UNPACK,
} from "./plane_jobs.ts";
import { addressOf } from "./shim.ts";
import { VIDEO_FORMAT_I420, VIDEO_FORMAT_NV12 } from "./video_format.ts";
import { LUMA_WEIGHTS } from "./yuv_matrix.ts";

/** Fractions are given in 1/65536. */
const FIXED_ONE = 65536;

/** Whether RGBA can be packed into frames of a shape. */
export function canPack({ format, width, height, color }: FrameShape): boolean {
  return hasKernels() && (format === VIDEO_FORMAT_NV12 || format === VIDEO_FORMAT_I420) &&
    (width | height) % 2 === 0 && color.transfer === "srgb";
}

/** Copying, scaling, converting and blending of planes, collected and then done in one call. */
export class PlaneWork {
  readonly #jobs: PlaneJob[] = [];
  readonly #frames = new Set<Frame>();

  /** Fills a region with the pixels at (`x`, `y`) of a frame of the same format, or of I420 for NV12. */
  copy(to: Frame, region: Rect, from: Frame, x: number, y: number): void {
    const available = rect(from.width - x, from.height - y, region.left, region.top);
    const area = intersection(intersection(region, available), rect(to.width, to.height));
    if (isEmpty(area)) return;
    pixelLayout(to.format).planes.forEach((plane, i) => {
      const interleaves = i === 1 && from.format !== to.format;
      this.#jobs.push({
        kind: interleaves ? INTERLEAVE : COPY,
        planes: [
          this.#rows(to, i, area.left, area.top),
          ...(interleaves ? [1, 2] : [i]).map((index) => this.#rows(from, index, x, y)),
        ],
        width: Math.ceil((area.right - area.left) / plane.across),
        height: rowCount(plane, area.bottom - area.top),
        pixelBytes: plane.bytes,
      });
    });
  }

  /** Fills a frame bilinearly from one of the same 8-bit format. `placing` leads from its pixels to the source's. */
  scale(to: Frame, from: Frame, { xx, yy, tx, ty }: Affine): void {
    pixelLayout(to.format).planes.forEach((plane, i) => {
      const size = (
        { width, height }: Frame,
      ): number[] => [Math.ceil(width / plane.across), rowCount(plane, height)];
      const [width, height] = size(to);
      const placed = [tx / plane.across + (xx - 1) / 2, ty / plane.down + (yy - 1) / 2, xx, yy];
      const more = [...size(from), ...placed.map((value) => Math.round(value * FIXED_ONE))];
      const planes = [this.#rows(to, i, 0, 0), this.#rows(from, i, 0, 0)];
      this.#jobs.push({ kind: SCALE, planes, width, height, pixelBytes: plane.bytes, more });
    });
  }

  /** Makes a region of an RGBA frame transparent. */
  clear(to: Frame, { left, top, right, bottom }: Rect): void {
    const planes = [this.#rows(to, 0, left, top)];
    this.#jobs.push({ kind: CLEAR, planes, width: right - left, height: bottom - top, pixelBytes: 4 });
  }

  /** Fills an even region of an RGBA frame with the pixels at (`x`, `y`) of a 4:2:0 frame. */
  unpack(to: Frame, { left, top, right, bottom }: Rect, from: Frame, x: number, y: number): void {
    this.#colorJob(UNPACK, from, rect(right - left, bottom - top, x, y), this.#rows(to, 0, left, top));
  }

  /** Fills an even region of a 4:2:0 frame with the RGBA at (`x`, `y`). */
  pack(to: Frame, region: Rect, from: Frame, x: number, y: number): void {
    this.#colorJob(PACK, to, region, this.#rows(from, 0, x, y));
  }

  /** Lays the premultiplied RGBA at (`x`, `y`) over an even region of a 4:2:0 frame, in linear light or not. */
  blend(to: Frame, region: Rect, over: Frame, x: number, y: number, linear: boolean): void {
    this.#colorJob(BLEND, to, region, this.#rows(over, 0, x, y), linear);
  }

  /** Does the work. The frames are kept until it is done. */
  async run(): Promise<void> {
    try {
      if (this.#jobs.length > 0) await timed("copy", () => runJobs(this.#jobs));
    } finally {
      for (const frame of this.#frames) frame.release();
    }
  }

  #colorJob(
    kind: number,
    video: Frame,
    { left, top, right, bottom }: Rect,
    rgba: Rows,
    linear = false,
  ): void {
    const paired = video.data.length === 2;
    const [luma, u] = [0, 1].map((index) => this.#rows(video, index, left, top));
    const vOffset = paired ? 1 : addressOf(this.#rows(video, 2, left, top).bytes) - addressOf(u.bytes);
    const weights = LUMA_WEIGHTS[video.color.matrix].map((weight) => Math.round(weight * FIXED_ONE));
    this.#jobs.push({
      kind,
      planes: [luma, rgba, u],
      width: right - left,
      height: bottom - top,
      pixelBytes: paired ? 2 : 1,
      more: [vOffset, Number(linear), ...weights, Number(video.color.fullRange)],
    });
  }

  #rows(frame: Frame, index: number, x: number, y: number): Rows {
    if (!this.#frames.has(frame)) this.#frames.add(frame.retain());
    const { across, down, bytes } = pixelLayout(frame.format).planes[index];
    const stride = frame.linesize[index];
    return { bytes: frame.data[index].subarray(y / down * stride + x / across * bytes), stride };
  }
}
