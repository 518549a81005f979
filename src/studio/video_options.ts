import { Refusal } from "../base/refusal.ts";
import type { VideoRequest } from "../core/canvas/video_info.ts";
import * as video from "../media/video_format.ts";

/** The picture of a canvas. */
export interface VideoOptions {
  /** In pixels; 1920 unless given. */
  width?: number;
  /** In pixels; 1080 unless given. */
  height?: number;
  /** The size that outputs get, if it is not the canvas's own. */
  output?: { width: number; height: number };
  /** `"709"` unless given. `"pq"` and `"hlg"` make a 10-bit HDR canvas. */
  colorSpace?: "709" | "601" | "srgb" | "pq" | "hlg";
  /** Whether video uses the full range of values; false unless given. */
  fullRange?: boolean;
  /** A `VIDEO_FORMAT_*`; NV12 unless given, or P010 for HDR. */
  format?: number;
}

const COLOR_SPACES = new Map([
  ["709", video.VIDEO_CS_709],
  ["601", video.VIDEO_CS_601],
  ["srgb", video.VIDEO_CS_SRGB],
  ["pq", video.VIDEO_CS_2100_PQ],
  ["hlg", video.VIDEO_CS_2100_HLG],
]);

export function videoRequest(
  { width = 1920, height = 1080, output, colorSpace = "709", fullRange, format }: VideoOptions,
): VideoRequest {
  const colorspace = COLOR_SPACES.get(colorSpace);
  if (!colorspace) {
    throw new Refusal(`Unknown colour space "${colorSpace}": use ${[...COLOR_SPACES.keys()].join(", ")}`);
  }
  return {
    base_width: width,
    base_height: height,
    output_width: output?.width,
    output_height: output?.height,
    output_format: format ??
      (colorspace >= video.VIDEO_CS_2100_PQ ? video.VIDEO_FORMAT_P010 : video.VIDEO_FORMAT_NV12),
    colorspace,
    range: fullRange ? video.VIDEO_RANGE_FULL : video.VIDEO_RANGE_DEFAULT,
  };
}

/** A frame rate as a fraction. 29.97 and its like stand for the NTSC rates. */
export function frameRate(fps: number): { fps_num: number; fps_den: number } {
  if (Number.isInteger(fps)) return { fps_num: fps, fps_den: 1 };
  const nominal = Math.round(fps * 1.001);
  if (Math.abs(nominal / 1.001 - fps) < 0.005) return { fps_num: 1000 * nominal, fps_den: 1001 };
  return { fps_num: Math.round(1000 * fps), fps_den: 1000 };
}
