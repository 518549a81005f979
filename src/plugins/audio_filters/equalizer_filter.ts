import { MAX_AUDIO_CHANNELS } from "../../audio/audio_format.ts";
import { dbToMul } from "../../audio/decibels.ts";
import { core } from "../../core/running.ts";
import { defineFilter } from "../../core/source/define.ts";
import { SILENCE } from "./ballistics.ts";
import { decibels } from "./sliders.ts";

/** The settings of `basic_eq_filter`. */
export interface EqualizerSettings {
  /** The gain above 5 kHz, in decibels. */
  high: number;
  /** The gain between the two, in decibels. */
  mid: number;
  /** The gain below 800 Hz, in decibels. */
  low: number;
}

const LOW_EDGE = 800;
const HIGH_EDGE = 5000;
/** Each low-pass is this many one-pole stages. */
const POLES = 4;
/** The whole signal is delayed by this many samples, to stay near the phase of its low-passed copies. */
const DELAY = 3;

/** One channel, split into three bands that add up to it. */
class Bands {
  readonly #belowLow = new Float64Array(POLES);
  readonly #belowHigh = new Float64Array(POLES);
  readonly #recent = new Float64Array(DELAY);
  #at = 0;

  weigh(
    samples: Float32Array,
    frames: number,
    sampleRate: number,
    { low, mid, high }: EqualizerSettings,
  ): void {
    const lowRate = rateFor(LOW_EDGE, sampleRate);
    const highRate = rateFor(HIGH_EDGE, sampleRate);
    for (let i = 0; i < frames; i++) {
      const belowLow = lowPass(this.#belowLow, lowRate, samples[i]);
      const belowHigh = lowPass(this.#belowHigh, highRate, samples[i]);
      const whole = this.#recent[this.#at];
      this.#recent[this.#at] = samples[i];
      this.#at = (this.#at + 1) % DELAY;
      samples[i] = low * belowLow + mid * (belowHigh - belowLow) + high * (whole - belowHigh);
    }
  }
}

/** Sets the levels of three bands. */
export const equalizerFilter = defineFilter({
  id: "basic_eq_filter",
  name: "3-Band Equalizer",
  defaults: { high: 0, mid: 0, low: 0 } as EqualizerSettings,
  properties: {
    high: decibels("High", -20, 20),
    mid: decibels("Mid", -20, 20),
    low: decibels("Low", -20, 20),
  },
  create: () => ({
    gains: { high: 1, mid: 1, low: 1 },
    channels: Array.from({ length: MAX_AUDIO_CHANNELS }, () => new Bands()),
  }),
  update(state, { high, mid, low }) {
    state.gains = { high: dbToMul(high), mid: dbToMul(mid), low: dbToMul(low) };
  },
  filter_audio({ gains, channels }, audio) {
    const { sampleRate } = core().audio;
    for (let i = 0; i < audio.data.length; i++) {
      channels[i].weigh(audio.data[i], audio.frames, sampleRate, gains);
    }
    return audio;
  },
});

/** Held to 1, where a stage lets everything through: a low sample rate has no such band. */
function rateFor(frequency: number, sampleRate: number): number {
  return 2 * Math.sin(Math.PI * Math.min(frequency / sampleRate, 1 / 6));
}

function lowPass(stages: Float64Array, rate: number, sample: number): number {
  let value = sample + SILENCE;
  for (let i = 0; i < POLES; i++) value = stages[i] += rate * (value - stages[i]);
  return value;
}
