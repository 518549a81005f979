import { Frame, type FrameColor } from "../../media/frame.ts";
import { pixelLayout, rowBytes } from "../../media/pixel_layout.ts";
import { VIDEO_TRC_DEFAULT, VIDEO_TRC_HLG, VIDEO_TRC_PQ } from "../../media/video_format.ts";
import { codeRange, namedMatrix, yuvToRgb } from "../../media/yuv_matrix.ts";

/** In a frame's `flags`: alpha is multiplied in after the colours have been made linear. */
export const OBS_SOURCE_FRAME_LINEAR_ALPHA = 1;

/** A frame of asynchronous video: `obs_source_frame`. */
export interface SourceFrame {
  /** The bytes of each plane. */
  data: Uint8Array[];
  /** The bytes from one row to the next, for each plane. Without it, rows follow each other directly. */
  linesize?: number[];
  /** In pixels. */
  width: number;
  /** In pixels. */
  height: number;
  /** When to show it, in nanoseconds on the source's own clock. */
  timestamp: number;
  /** A `VIDEO_FORMAT_*`. */
  format: number;
  /** From YUV to RGB, as `video_format_get_parameters` gives it. Without it, Rec. 709, or Rec. 2020 for HDR. */
  color_matrix?: readonly number[];
  /** Whether black is 0. Without it, RGB is full and YUV is partial. */
  full_range?: boolean;
  /** The brightest that HDR content gets, in nits. */
  max_luminance?: number;
  /** The lowest Y, U and V that count. */
  color_range_min?: readonly number[];
  /** The highest Y, U and V that count. */
  color_range_max?: readonly number[];
  /** Whether its rows go from the bottom up. */
  flip?: boolean;
  /** `OBS_SOURCE_FRAME_*` bits. */
  flags?: number;
  /** A `VIDEO_TRC_*`. */
  trc?: number;
}

/** A frame over the same memory. */
export function frameOf(frame: SourceFrame): Frame {
  const { format, width, height, data } = frame;
  const linesize = frame.linesize ?? pixelLayout(format).planes.map((plane) => rowBytes(plane, width));
  const bytes = data.map((plane) =>
    plane && new Uint8Array(plane.buffer, plane.byteOffset, plane.byteLength)
  );
  return new Frame({ format, width, height, color: colorOf(frame) }, bytes, linesize);
}

/** The libobs struct over the same memory. */
export function sourceFrameOf(
  { format, width, height, color, data, linesize }: Frame,
  timestamp: number,
): SourceFrame {
  return {
    data: [...data],
    linesize: [...linesize],
    width,
    height,
    timestamp,
    format,
    color_matrix: yuvToRgb(color, pixelLayout(format).depth),
    full_range: color.fullRange,
    max_luminance: color.peakNits ?? 0,
    flags: color.alpha === "straight-linear" ? OBS_SOURCE_FRAME_LINEAR_ALPHA : 0,
    trc: { pq: VIDEO_TRC_PQ, hlg: VIDEO_TRC_HLG, srgb: VIDEO_TRC_DEFAULT }[color.transfer],
  };
}

function colorOf(frame: SourceFrame): FrameColor {
  const { rgb, depth } = pixelLayout(frame.format);
  const transfer = frame.trc === VIDEO_TRC_PQ ? "pq" : frame.trc === VIDEO_TRC_HLG ? "hlg" : "srgb";
  const given = !rgb && frame.color_matrix?.some(Boolean) ? [...frame.color_matrix] : undefined;
  const named = given && namedMatrix(given, depth);
  const [min, max] = [frame.color_range_min, frame.color_range_max];
  // The limits of a standard range change nothing that shows, and would keep the frame off the fast paths.
  const { black, luma } = codeRange(false, depth);
  const limited = min && max?.some(Boolean) &&
    (min.some((low) => low > black + 1e-3) || max.some((high) => high < black + luma - 1e-3));
  return {
    matrix: transfer === "srgb" ? "709" : "2020",
    fullRange: frame.full_range ?? rgb,
    // A standard matrix goes by its name, so that the planner can compare it with the canvas's.
    ...given && (named ?? { customMatrix: given }),
    limits: limited && max ? { min: [...min], max: [...max] } : undefined,
    transfer,
    peakNits: frame.max_luminance || undefined,
    alpha: (frame.flags ?? 0) & OBS_SOURCE_FRAME_LINEAR_ALPHA ? "straight-linear" : "straight",
  };
}
