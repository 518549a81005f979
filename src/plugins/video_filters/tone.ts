/** The controls of tone that colour correction and the keys share. 0 changes nothing. */
export interface ToneSettings {
  /** Above 0 brightens the middle tones, and below 0 darkens them. */
  gamma: number;
  /** Above 0 spreads the tones, and below 0 draws them together. */
  contrast: number;
  /** What is added to each channel. */
  brightness: number;
  /** From 0 to 1; in the first version of a filter, from 0 to 100. */
  opacity: number;
}

/** A slider around 0 as a factor: 1 doubles, and -1 halves. */
export function factorOf(position: number): number {
  return position < 0 ? 1 / (1 - position) : 1 + position;
}
