import type { AudioData } from "../../audio/audio_format.ts";
import { dbToMul } from "../../audio/decibels.ts";
import { peakAt } from "../../audio/sample_math.ts";
import { core } from "../../core/running.ts";
import { defineFilter } from "../../core/source/define.ts";
import { decibels, milliseconds } from "./sliders.ts";

/** The settings of `noise_gate_filter`. */
export interface NoiseGateSettings {
  /** The level under which the gate closes, in decibels. */
  close_threshold: number;
  /** The level over which it opens, in decibels. */
  open_threshold: number;
  /** How long it takes to open, in milliseconds. */
  attack_time: number;
  /** How long it waits before it closes, in milliseconds. */
  hold_time: number;
  /** How long it takes to close, in milliseconds. */
  release_time: number;
}

/** The level is the recent peak, held for a period of this frequency so that no wave closes the gate. */
const LOWEST_VOICE = 75;

class Gate {
  #open = false;
  #gain = 0;
  #sinceLoud = Infinity;

  constructor(public settings: NoiseGateSettings) {}

  apply({ data, frames }: AudioData, sampleRate: number): void {
    const { open_threshold, close_threshold, attack_time, hold_time, release_time } = this.settings;
    const opensAt = dbToMul(open_threshold);
    const staysOpenAt = Math.min(opensAt, dbToMul(close_threshold));
    const perMillisecond = sampleRate / 1000;
    const period = sampleRate / LOWEST_VOICE;
    const rise = 1 / Math.max(1, attack_time * perMillisecond);
    const fall = 1 / Math.max(1, release_time * perMillisecond);
    for (let i = 0; i < frames; i++) {
      const loud = peakAt(data, i) > (this.#open ? staysOpenAt : opensAt);
      this.#sinceLoud = loud ? 0 : this.#sinceLoud + 1;
      this.#open = this.#sinceLoud <= period;
      if (this.#open) this.#gain = Math.min(1, this.#gain + rise);
      else if (this.#sinceLoud > period + hold_time * perMillisecond) {
        this.#gain = Math.max(0, this.#gain - fall);
      }
      for (let channel = 0; channel < data.length; channel++) data[channel][i] *= this.#gain;
    }
  }
}

/** Silences a source while it is quiet. */
export const noiseGateFilter = defineFilter({
  id: "noise_gate_filter",
  name: "Noise Gate",
  defaults: {
    close_threshold: -32,
    open_threshold: -26,
    attack_time: 25,
    hold_time: 200,
    release_time: 150,
  } as NoiseGateSettings,
  properties: {
    close_threshold: decibels("Close threshold", -96, 0),
    open_threshold: decibels("Open threshold", -96, 0),
    attack_time: milliseconds("Attack", 0, 10000),
    hold_time: milliseconds("Hold", 0, 10000),
    release_time: milliseconds("Release", 0, 10000),
  },
  create: (_source, settings) => new Gate(settings),
  update(gate, settings) {
    gate.settings = settings;
  },
  filter_audio(gate, audio) {
    gate.apply(audio, core().audio.sampleRate);
    return audio;
  },
});
