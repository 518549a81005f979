import type { Affine } from "../base/affine.ts";
import { intersection, isEmpty, type Rect, rect } from "../base/geometry.ts";
import { timed } from "../base/workload.ts";
import type { Frame, FrameShape } from "./frame.ts";
import { pixelLayout, rowCount } from "./pixel_layout.ts";
import { addressOf, bindShim } from "./shim.ts";
import { VIDEO_FORMAT_I420, VIDEO_FORMAT_NV12 } from "./video_format.ts";
import { LUMA_WEIGHTS } from "./yuv_matrix.ts";

const shim = bindShim({
  sr_run_plane_jobs: { parameters: ["buffer", "i32"], result: "void", nonblocking: true },
});

/** In the order of ffi/planes.c. */
const [COPY, INTERLEAVE, CLEAR, SCALE, UNPACK, PACK, BLEND] = [0, 1, 2, 3, 4, 5, 6];
const JOB_WORDS = 16;
/** Fractions are given in 1/65536. */
const FIXED_ONE = 65536;

/** Some rows of a plane. `bytes` starts at the first. */
interface Rows {
  bytes: Uint8Array;
  stride: number;
}

interface Job {
  kind: number;
  to: Rows;
  from: Rows[];
  /** In the destination's pixels, of `pixelBytes` each. */
  width: number;
  height: number;
  pixelBytes: number;
  /** What only scaling or blending needs, as ffi/planes.h lists it. */
  more?: (number | bigint)[];
}

/** Whether planes can be scaled, converted and blended. Copying always works. */
export function hasKernels(): boolean {
  return shim() !== null;
}

/** Whether RGBA can be packed into frames of a shape. */
export function canPack({ format, width, height, color }: FrameShape): boolean {
  return hasKernels() && (format === VIDEO_FORMAT_NV12 || format === VIDEO_FORMAT_I420) &&
    (width | height) % 2 === 0 && color.transfer === "srgb";
}

/** Copying, scaling, converting and blending of planes, collected and then done in one call off the script's thread. */
export class PlaneWork {
  readonly #jobs: Job[] = [];
  readonly #frames = new Set<Frame>();
  /** Kept from the garbage collector while C reads it. */
  #table?: BigInt64Array<ArrayBuffer>;

  /** Fills a region with the pixels at (`x`, `y`) of a frame of the same format, or of I420 for NV12. */
  copy(to: Frame, region: Rect, from: Frame, x: number, y: number): void {
    const available = rect(from.width - x, from.height - y, region.left, region.top);
    const area = intersection(intersection(region, available), rect(to.width, to.height));
    if (isEmpty(area)) return;
    pixelLayout(to.format).planes.forEach((plane, i) => {
      const interleaves = i === 1 && from.format !== to.format;
      this.#jobs.push({
        kind: interleaves ? INTERLEAVE : COPY,
        to: this.#rows(to, i, area.left, area.top),
        from: (interleaves ? [1, 2] : [i]).map((index) => this.#rows(from, index, x, y)),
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
        frame: Frame,
      ): number[] => [Math.ceil(frame.width / plane.across), rowCount(plane, frame.height)];
      const [width, height] = size(to);
      const placed = [tx / plane.across + (xx - 1) / 2, ty / plane.down + (yy - 1) / 2, xx, yy];
      const more = [...size(from), ...placed.map((value) => Math.round(value * FIXED_ONE))];
      const rows = { to: this.#rows(to, i, 0, 0), from: [this.#rows(from, i, 0, 0)] };
      this.#jobs.push({ kind: SCALE, ...rows, width, height, pixelBytes: plane.bytes, more });
    });
  }

  /** Makes a region of an RGBA frame transparent. */
  clear(to: Frame, { left, top, right, bottom }: Rect): void {
    const rows = this.#rows(to, 0, left, top);
    this.#jobs.push({
      kind: CLEAR,
      to: rows,
      from: [rows],
      width: right - left,
      height: bottom - top,
      pixelBytes: 4,
    });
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
    const native = shim();
    try {
      if (this.#jobs.length === 0) return;
      await timed(
        "copy",
        () =>
          native
            ? native.sr_run_plane_jobs(this.#layOut(), this.#jobs.length)
            : this.#jobs.forEach(runInScript),
      );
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
      to: luma,
      from: [rgba, u],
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

  #layOut(): BigInt64Array<ArrayBuffer> {
    const table = this.#table = new BigInt64Array(JOB_WORDS * this.#jobs.length);
    this.#jobs.forEach(({ kind, to, from, width, height, pixelBytes, more = [] }, i) => {
      const planes = [to, from[0], from.at(-1)!].flatMap(({ bytes, stride }) => [addressOf(bytes), stride]);
      table.set([kind, ...planes, width, height, pixelBytes, ...more].map(BigInt), JOB_WORDS * i);
    });
    return this.#table;
  }
}

function runInScript({ kind, to, from: [first, second], width, height, pixelBytes }: Job): void {
  for (let row = 0; row < height; row++) {
    const [start, source] = [row * to.stride, row * first.stride];
    if (kind === COPY) to.bytes.set(first.bytes.subarray(source, source + width * pixelBytes), start);
    else {
      for (let x = 0; x < width; x++) {
        to.bytes[start + 2 * x] = first.bytes[source + x];
        to.bytes[start + 2 * x + 1] = second.bytes[row * second.stride + x];
      }
    }
  }
}
