import { Refusal } from "../base/refusal.ts";
import * as formats from "./video_format.ts";

/** One plane: each group of `across` × `down` pixels takes `bytes` bytes. */
export interface PlaneLayout {
  across: number;
  down: number;
  bytes: number;
}

/** How a `VIDEO_FORMAT_*` lies in memory. */
export interface PixelLayout {
  /** The end of the constant's name, as in "NV12". */
  name: string;
  /** FFmpeg's name for the same layout, where it has one. */
  ffmpeg?: string;
  planes: readonly PlaneLayout[];
  /** The bits of a sample that count. */
  depth: number;
  rgb: boolean;
  alpha: boolean;
}

const plane = (bytes: number, across = 1, down = 1): PlaneLayout => ({ bytes, across, down });
const planar = (bytes: number, across: number, down: number): PlaneLayout[] => [
  plane(bytes),
  plane(bytes, across, down),
  plane(bytes, across, down),
];
const paired = (bytes: number, across: number, down: number): PlaneLayout[] => [
  plane(bytes),
  plane(2 * bytes, across, down),
];

const TABLE: Record<string, Pick<PixelLayout, "planes"> & Partial<PixelLayout>> = {
  I420: { ffmpeg: "yuv420p", planes: planar(1, 2, 2) },
  NV12: { ffmpeg: "nv12", planes: paired(1, 2, 2) },
  YVYU: { ffmpeg: "yvyu422", planes: [plane(4, 2)] },
  YUY2: { ffmpeg: "yuyv422", planes: [plane(4, 2)] },
  UYVY: { ffmpeg: "uyvy422", planes: [plane(4, 2)] },
  RGBA: { ffmpeg: "rgba", planes: [plane(4)], rgb: true, alpha: true },
  BGRA: { ffmpeg: "bgra", planes: [plane(4)], rgb: true, alpha: true },
  BGRX: { ffmpeg: "bgr0", planes: [plane(4)], rgb: true },
  Y800: { ffmpeg: "gray", planes: [plane(1)] },
  I444: { ffmpeg: "yuv444p", planes: planar(1, 1, 1) },
  BGR3: { ffmpeg: "bgr24", planes: [plane(3)], rgb: true },
  I422: { ffmpeg: "yuv422p", planes: planar(1, 2, 1) },
  I40A: { ffmpeg: "yuva420p", planes: [...planar(1, 2, 2), plane(1)], alpha: true },
  I42A: { ffmpeg: "yuva422p", planes: [...planar(1, 2, 1), plane(1)], alpha: true },
  YUVA: { ffmpeg: "yuva444p", planes: [...planar(1, 1, 1), plane(1)], alpha: true },
  AYUV: { planes: [plane(4)], alpha: true },
  I010: { ffmpeg: "yuv420p10le", planes: planar(2, 2, 2), depth: 10 },
  P010: { ffmpeg: "p010le", planes: paired(2, 2, 2), depth: 10 },
  I210: { ffmpeg: "yuv422p10le", planes: planar(2, 2, 1), depth: 10 },
  I412: { ffmpeg: "yuv444p12le", planes: planar(2, 1, 1), depth: 12 },
  YA2L: { ffmpeg: "yuva444p12le", planes: [...planar(2, 1, 1), plane(2)], depth: 12, alpha: true },
  P216: { ffmpeg: "p216le", planes: paired(2, 2, 1), depth: 16 },
  P416: { ffmpeg: "p416le", planes: paired(2, 1, 1), depth: 16 },
  V210: { planes: [plane(16, 6)], depth: 10 },
  R10L: { planes: [plane(4)], depth: 10, rgb: true },
};

/** Every pixel format, by its `VIDEO_FORMAT_*` value. */
export const PIXEL_LAYOUTS: ReadonlyMap<number, PixelLayout> = new Map(
  Object.entries(TABLE).map(([name, layout]) => [
    formats[`VIDEO_FORMAT_${name}` as keyof typeof formats],
    { name, depth: 8, rgb: false, alpha: false, ...layout },
  ]),
);

export function pixelLayout(format: number): PixelLayout {
  const layout = PIXEL_LAYOUTS.get(format);
  if (!layout) throw new Refusal(`Unknown video format ${format}: use a VIDEO_FORMAT_* constant`);
  return layout;
}

/** The bytes in a row of a plane, without padding. */
export function rowBytes({ across, bytes }: PlaneLayout, width: number): number {
  return Math.ceil(width / across) * bytes;
}

export function rowCount({ down }: PlaneLayout, height: number): number {
  return Math.ceil(height / down);
}
