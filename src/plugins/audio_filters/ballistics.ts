/** Levels below this count as silence. It also keeps a decay out of the slow denormal numbers. */
export const SILENCE = 1e-10;

/** The share of the way that a smoothed value has left after each sample, for a time constant in ms. */
export function smoothing(milliseconds: number, sampleRate: number): number {
  return milliseconds > 0 ? Math.exp(-1000 / (sampleRate * milliseconds)) : 0;
}
