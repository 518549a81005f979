/** FFmpeg's names for the engine's speaker layouts, by their number of channels. */
export const SPEAKER_LAYOUTS: Readonly<Record<number, string>> = {
  1: "mono",
  2: "stereo",
  3: "2.1",
  4: "4.0",
  5: "4.1",
  6: "5.1",
  8: "7.1",
};
