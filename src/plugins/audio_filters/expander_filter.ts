import { core } from "../../core/running.ts";
import { defineFilter } from "../../core/source/define.ts";
import { LevelRider } from "./level_rider.ts";
import { decibels, milliseconds, ratio } from "./sliders.ts";

/** The settings of `expander_filter`. */
export interface ExpanderSettings {
  /** `"gate"` makes `ratio` 10 and `release_time` 125, unless they are set. */
  presets: "expander" | "gate";
  /** How many decibels each one under the threshold comes out as. */
  ratio: number;
  /** Where expansion starts, in decibels. */
  threshold: number;
  /** How fast it opens, in milliseconds. */
  attack_time: number;
  /** How fast it closes, in milliseconds. */
  release_time: number;
  /** Added afterwards, in decibels. */
  output_gain: number;
  /** How the level is measured. */
  detector: "RMS" | "peak";
}

/** The most that it takes away, in decibels. */
const RANGE = 60;

/** Turns quiet passages further down. */
export const expanderFilter = defineFilter({
  id: "expander_filter",
  name: "Expander",
  defaults: {
    presets: "expander",
    ratio: 2,
    threshold: -40,
    attack_time: 10,
    release_time: 50,
    output_gain: 0,
    detector: "RMS",
  } as ExpanderSettings,
  properties: {
    presets: { type: "list", label: "Preset", options: [["Expander", "expander"], ["Gate", "gate"]] },
    ratio: ratio(1, 20),
    threshold: decibels("Threshold", -60, 0),
    attack_time: milliseconds("Attack", 1, 100),
    release_time: milliseconds("Release", 1, 1000),
    output_gain: decibels("Output gain", -32, 32),
    detector: { type: "list", label: "Detection", options: [["RMS", "RMS"], ["Peak", "peak"]] },
  },
  create: (source) => ({ rider: new LevelRider(), source }),
  update({ rider, source }, settings) {
    const preset = (key: "ratio" | "release_time", forGate: number): number =>
      settings.presets === "gate" && !source.settings.has(key) ? forGate : settings[key];
    const slope = Math.max(1, preset("ratio", 10)) - 1;
    rider.riding = {
      ...settings,
      release_time: preset("release_time", 125),
      gainAt: (level) => Math.max(-RANGE, slope * Math.min(0, level - settings.threshold)),
    };
  },
  filter_audio({ rider }, audio) {
    rider.apply(audio, core().audio.sampleRate);
    return audio;
  },
});
