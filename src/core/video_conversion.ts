import { frameColor, type FrameShape } from "../media/frame.ts";
import { VIDEO_CS_2100_HLG, VIDEO_CS_2100_PQ, VIDEO_CS_601, VIDEO_CS_709 } from "../media/video_format.ts";

/** The frames that a receiver wants: `video_scale_info`. A member that is 0 stays as the canvas has it. */
export interface VideoScaleInfo {
  /** A `VIDEO_FORMAT_*`. */
  format: number;
  /** In pixels. */
  width: number;
  /** In pixels. */
  height: number;
  /** A `VIDEO_RANGE_*`. */
  range: number;
  /** A `VIDEO_CS_*`. */
  colorspace: number;
}

/** A raw frame: `video_data`. Its planes are read-only, and valid until the callback returns. */
export interface VideoData {
  /** The bytes of each plane. */
  data: Uint8Array[];
  /** The bytes from one row to the next, for each plane. */
  linesize: number[];
  /** Its time, in nanoseconds. */
  timestamp: number;
}

/** The `VIDEO_CS_*` of some frames. */
export function colorspaceOf({ color: { matrix, transfer } }: FrameShape): number {
  return {
    pq: VIDEO_CS_2100_PQ,
    hlg: VIDEO_CS_2100_HLG,
    srgb: matrix === "601" ? VIDEO_CS_601 : VIDEO_CS_709,
  }[transfer];
}

/** What a feed of `canvas` frames must be asked for, to give the frames that a receiver wants. */
export function conversionOf(
  wanted: Partial<VideoScaleInfo> | null | undefined,
  canvas: FrameShape,
): Partial<FrameShape> {
  const format = wanted?.format || canvas.format;
  const recoloured = wanted?.colorspace || wanted?.range;
  return {
    format,
    width: wanted?.width || canvas.width,
    height: wanted?.height || canvas.height,
    color: recoloured
      ? frameColor(format, wanted.colorspace || colorspaceOf(canvas), wanted.range ?? 0)
      : undefined,
  };
}
