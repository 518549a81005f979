import { MAX_AUDIO_CHANNELS } from "../../audio/audio_format.ts";
import { dbToMul } from "../../audio/decibels.ts";
import { SILENCE, smoothing } from "./ballistics.ts";

/** How a compressor acts. Levels are in decibels, and times in milliseconds. */
export interface CompressionCurve {
  threshold: number;
  ratio: number;
  attack_time: number;
  release_time: number;
  output_gain: number;
}

/** Turns sound down while a key signal is over a threshold. All channels get one gain, so the image holds. */
export class Compression {
  curve: CompressionCurve = { threshold: 0, ratio: 1, attack_time: 0, release_time: 0, output_gain: 0 };
  readonly #envelopes = new Float64Array(MAX_AUDIO_CHANNELS);

  /** Changes the first `frames` samples of `planes` in place. `key` may be those same planes. */
  apply(planes: Float32Array[], key: Float32Array[], frames: number, sampleRate: number): void {
    const { curve } = this;
    const envelopes = this.#envelopes;
    const attack = smoothing(curve.attack_time, sampleRate);
    const release = smoothing(curve.release_time, sampleRate);
    const threshold = dbToMul(curve.threshold);
    const makeUp = dbToMul(curve.output_gain);
    const slope = 1 - 1 / Math.max(1, curve.ratio);
    for (let i = 0; i < frames; i++) {
      let loudest = 0;
      for (let channel = 0; channel < key.length; channel++) {
        const level = Math.abs(key[channel][i]) + SILENCE;
        const envelope = envelopes[channel];
        envelopes[channel] = level + (envelope < level ? attack : release) * (envelope - level);
        loudest = Math.max(loudest, envelopes[channel]);
      }
      const gain = loudest > threshold ? makeUp * Math.exp(slope * Math.log(threshold / loudest)) : makeUp;
      for (let channel = 0; channel < planes.length; channel++) planes[channel][i] *= gain;
    }
  }
}
