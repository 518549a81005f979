import { mulToDb } from "./decibels.ts";

/** How loud a block of sound is: decibels below full scale for each channel, `-Infinity` for silence. */
export interface Levels {
  /** The root mean square, after the volume. */
  magnitude: number[];
  /** The largest sample, after the volume. */
  peak: number[];
  /** The largest sample, before the volume and whether or not the source is muted. */
  inputPeak: number[];
}

/** Measures a block that will be heard at `gain`. */
export function measureLevels(planes: readonly Float32Array[], frames: number, gain: number): Levels {
  const levels: Levels = { magnitude: [], peak: [], inputPeak: [] };
  for (const plane of planes) {
    let [energy, peak] = [0, 0];
    for (let i = 0; i < frames; i++) {
      energy += plane[i] * plane[i];
      peak = Math.max(peak, Math.abs(plane[i]));
    }
    levels.magnitude.push(mulToDb(Math.sqrt(energy / frames) * Math.abs(gain)));
    levels.peak.push(mulToDb(peak * Math.abs(gain)));
    levels.inputPeak.push(mulToDb(peak));
  }
  return levels;
}
