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

/** Whether a `GS_CS_*` goes beyond SDR white. */
export function isHighRange(space: number): boolean {
  return space >= GS_CS_709_EXTENDED;
}

/** What SDR white is in a `GS_CS_*`. */
export function whiteIn(space: number): number {
  return space === GS_CS_709_SCRGB ? levels.sdrWhite / 80 : 1;
}
