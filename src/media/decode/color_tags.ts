import type { FrameColor } from "../frame.ts";
import { pixelLayout } from "../pixel_layout.ts";
import type { DecodeOptions } from "./track.ts";

/** What a stream says of its colour, in FFmpeg's words. */
export interface ColorTags {
  matrix?: string;
  transfer?: string;
  fullRange: boolean;
  peakNits?: number;
}

const MATRICES: Record<string, FrameColor["matrix"]> = {
  bt709: "709",
  smpte240m: "709",
  fcc: "601",
  bt470bg: "601",
  smpte170m: "601",
  bt2020nc: "2020",
  bt2020c: "2020",
};
const TRANSFERS: Record<string, FrameColor["transfer"]> = { smpte2084: "pq", "arib-std-b67": "hlg" };

/** The colour of a decoded picture. Untagged video counts as Rec. 601 below HD, and as Rec. 709 from there on. */
export function colorOf(
  { format, width, height }: { format: number; width: number; height: number },
  tags: ColorTags,
  options: DecodeOptions,
): FrameColor {
  const { rgb, alpha } = pixelLayout(format);
  const transfer = TRANSFERS[tags.transfer ?? ""] ?? "srgb";
  const highDefinition = Math.max(width, height) >= 1280 || Math.min(width, height) > 576;
  const usual = transfer !== "srgb" ? "2020" : rgb || highDefinition ? "709" : "601";
  return {
    matrix: MATRICES[tags.matrix ?? ""] ?? usual,
    fullRange: options.fullRange ?? (rgb || tags.fullRange),
    transfer,
    ...(transfer !== "srgb" && tags.peakNits ? { peakNits: tags.peakNits } : {}),
    ...(alpha && options.linearAlpha ? { alpha: "straight-linear" } : {}),
  };
}
