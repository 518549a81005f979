import type { ChannelDenoiser } from "./denoiser.ts";
import { Fourier } from "./fourier.ts";

/** The noise in a band is the least that its power has been in the last one or two spans of this many seconds. */
const SPAN = 0.75;
/** The least of a smoothed power lies below the mean of a steady noise, and this lifts it a little above. */
const BIAS = 3.5;
const POWER_SMOOTHING = 0.85;
/** How much the last frame counts in the estimate of speech. Near 1, the residue does not warble. */
const SPEECH_SMOOTHING = 0.97;

/**
 * Suppresses whatever is steady: a Wiener filter on overlapping frames, with the noise found by minimum
 * statistics and the speech by the decision-directed estimate.
 */
export class SpectralDenoiser implements ChannelDenoiser {
  readonly frameSize: number;
  readonly #fourier: Fourier;
  readonly #window: Float64Array;
  readonly #previous: Float32Array;
  readonly #overlap: Float32Array;
  readonly #power: Float64Array;
  readonly #least: Float64Array;
  readonly #leastInSpan: Float64Array;
  readonly #speech: Float64Array;
  #frames = 0;

  constructor(readonly sampleRate: number) {
    const hop = this.frameSize = 2 ** Math.round(Math.log2(sampleRate / 100));
    this.#fourier = new Fourier(2 * hop);
    this.#window = Float64Array.from(
      { length: 2 * hop },
      (_, i) => Math.sin(Math.PI * (i + 0.5) / (2 * hop)),
    );
    this.#previous = new Float32Array(hop);
    this.#overlap = new Float32Array(hop);
    this.#power = new Float64Array(hop + 1);
    this.#least = new Float64Array(hop + 1);
    this.#leastInSpan = new Float64Array(hop + 1);
    this.#speech = new Float64Array(hop + 1);
  }

  denoise(frame: Float32Array, floor: number): void {
    const { real, imaginary, size } = this.#fourier;
    const [hop, window] = [this.frameSize, this.#window];
    for (let i = 0; i < hop; i++) {
      real[i] = this.#previous[i] * window[i];
      real[hop + i] = frame[i] * window[hop + i];
    }
    imaginary.fill(0);
    this.#previous.set(frame);
    this.#fourier.forward();
    if (++this.#frames % Math.round(SPAN * this.sampleRate / hop) === 0) {
      this.#least.set(this.#leastInSpan);
      this.#leastInSpan.set(this.#power);
    }
    for (let bin = 0; bin <= hop; bin++) {
      // The negative frequencies mirror these, so they are left out and these count twice.
      const gain = Math.max(floor, this.#gain(bin, real[bin] ** 2 + imaginary[bin] ** 2)) *
        (bin % hop ? 2 : 1);
      real[bin] *= gain;
      imaginary[bin] *= gain;
    }
    real.fill(0, hop + 1);
    imaginary.fill(0, hop + 1);
    this.#fourier.inverse();
    for (let i = 0; i < hop; i++) {
      frame[i] = this.#overlap[i] + real[i] * window[i] / size;
      this.#overlap[i] = real[hop + i] * window[hop + i] / size;
    }
  }

  #gain(bin: number, power: number): number {
    // The first frames are averaged, since a minimum of too few would lie far too low.
    const memory = Math.min(POWER_SMOOTHING, 1 - 1 / this.#frames);
    const smoothed = this.#power[bin] = memory * this.#power[bin] + (1 - memory) * power + 1e-20;
    const warm = memory === POWER_SMOOTHING;
    this.#least[bin] = warm ? Math.min(this.#least[bin], smoothed) : smoothed;
    this.#leastInSpan[bin] = warm ? Math.min(this.#leastInSpan[bin], smoothed) : smoothed;
    const noise = BIAS * this.#least[bin];
    const speech = SPEECH_SMOOTHING * this.#speech[bin] + (1 - SPEECH_SMOOTHING) * Math.max(0, power - noise);
    const gain = speech / (speech + noise);
    this.#speech[bin] = gain * gain * power;
    return gain;
  }
}
