import { type AudioData, MAX_AUDIO_CHANNELS } from "../../audio/audio_format.ts";
import { dbToMul } from "../../audio/decibels.ts";
import { SILENCE, smoothing } from "./ballistics.ts";

/** The time in which the RMS detector forgets half of what it has heard, in seconds. */
const RMS_HALF_LIFE = 0.01;

/** How a gain follows the level. Times are in milliseconds. */
export interface Riding {
  detector: string;
  /** For a rising gain. */
  attack_time: number;
  /** For a falling gain. */
  release_time: number;
  output_gain: number;
  /** The gain to aim for at a level, both in decibels. */
  gainAt(level: number): number;
}

/** Gives each channel a gain that depends on its own level: the heart of an expander or an upward compressor. */
export class LevelRider {
  riding: Riding = { detector: "RMS", attack_time: 0, release_time: 0, output_gain: 0, gainAt: () => 0 };
  readonly #powers = new Float64Array(MAX_AUDIO_CHANNELS);
  readonly #gains = new Float64Array(MAX_AUDIO_CHANNELS);

  /** Changes a block in place. */
  apply({ data, frames }: AudioData, sampleRate: number): void {
    const { riding } = this;
    const attack = smoothing(riding.attack_time, sampleRate);
    const release = smoothing(riding.release_time, sampleRate);
    const memory = riding.detector === "peak" ? 0 : 0.5 ** (1 / (RMS_HALF_LIFE * sampleRate));
    for (let channel = 0; channel < data.length; channel++) {
      const samples = data[channel];
      let power = this.#powers[channel];
      let gain = this.#gains[channel];
      for (let i = 0; i < frames; i++) {
        power = memory * power + (1 - memory) * (samples[i] * samples[i] + SILENCE * SILENCE);
        const goal = riding.gainAt(10 * Math.log10(power));
        gain = goal + (goal > gain ? attack : release) * (gain - goal);
        samples[i] *= dbToMul(gain + riding.output_gain);
      }
      this.#powers[channel] = power;
      this.#gains[channel] = Math.abs(gain) < SILENCE ? 0 : gain;
    }
  }
}
