import { Refusal } from "../base/refusal.ts";

/** Standard range, 8 bits a channel. */
export const GS_CS_SRGB = 0;
/** Standard range, in 16-bit floats. */
export const GS_CS_SRGB_16F = 1;
/** High range: linear Rec. 709, where 1 is SDR white and brighter is allowed. */
export const GS_CS_709_EXTENDED = 2;
/** High range: linear Rec. 709, where 1 is 80 nits. */
export const GS_CS_709_SCRGB = 3;

/** How bright white is when SDR and HDR meet. */
export interface VideoLevels {
  /** The nits of SDR white. */
  sdrWhite: number;
  /** The nits that HDR video is taken to peak at. */
  hdrPeak: number;
}

export const DEFAULT_LEVELS: Readonly<VideoLevels> = { sdrWhite: 300, hdrPeak: 1000 };

/** The levels in force. */
export const levels: VideoLevels = { ...DEFAULT_LEVELS };

/** Sets how bright white is where SDR and HDR meet, for what is composited from now on. */
export function setVideoLevels(
  { sdrWhite = levels.sdrWhite, hdrPeak = levels.hdrPeak }: Partial<VideoLevels>,
): void {
  if (!(sdrWhite > 0 && hdrPeak > 0)) {
    throw new Refusal(`Cannot use levels of ${sdrWhite} and ${hdrPeak} nits: both must be above 0`);
  }
  Object.assign(levels, { sdrWhite, hdrPeak });
}

/** Whether a `GS_CS_*` goes beyond SDR white. */
export function isHighRange(space: number): boolean {
  return space >= GS_CS_709_EXTENDED;
}

/** What SDR white is in a `GS_CS_*`. */
export function whiteIn(space: number): number {
  return space === GS_CS_709_SCRGB ? levels.sdrWhite / 80 : 1;
}
