import { core } from "../../core/running.ts";
import { defineFilter } from "../../core/source/define.ts";
import { Compression } from "./compression.ts";
import { decibels, milliseconds } from "./sliders.ts";

/** The settings of `limiter_filter`. */
export interface LimiterSettings {
  /** The level that no sample goes beyond, in decibels. */
  threshold: number;
  /** How fast the level comes back, in milliseconds. */
  release_time: number;
}

/** Keeps every peak under a threshold. */
export const limiterFilter = defineFilter({
  id: "limiter_filter",
  name: "Limiter",
  defaults: { threshold: -6, release_time: 60 } as LimiterSettings,
  properties: { threshold: decibels("Threshold", -60, 0), release_time: milliseconds("Release", 1, 1000) },
  create: () => new Compression(),
  update(compression, { threshold, release_time }) {
    compression.curve = { threshold, ratio: Infinity, attack_time: 0, release_time, output_gain: 0 };
  },
  filter_audio(compression, audio) {
    compression.apply(audio.data, audio.data, audio.frames, core().audio.sampleRate);
    return audio;
  },
});
