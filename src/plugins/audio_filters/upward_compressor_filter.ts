import { core } from "../../core/running.ts";
import { defineFilter } from "../../core/source/define.ts";
import { LevelRider } from "./level_rider.ts";
import { decibels, milliseconds, ratio } from "./sliders.ts";

/** The settings of `upward_compressor_filter`. */
export interface UpwardCompressorSettings {
  /** How much of each decibel under the threshold is left: 0 to 1. */
  ratio: number;
  /** What is quieter than this is raised, in decibels. */
  threshold: number;
  /** How fast the gain rises, in milliseconds. */
  attack_time: number;
  /** How fast it falls, in milliseconds. */
  release_time: number;
  /** Added afterwards, in decibels. */
  output_gain: number;
  /** Over how many decibels around the threshold it sets in. */
  knee_width: number;
  /** How the level is measured. */
  detector: "RMS" | "peak";
}

/** What is quieter than this is noise, and is left alone. */
const NOISE_FLOOR = -60;

/** Turns quiet passages up. */
export const upwardCompressorFilter = defineFilter({
  id: "upward_compressor_filter",
  name: "Upward Compressor",
  defaults: {
    ratio: 0.5,
    threshold: -20,
    attack_time: 10,
    release_time: 50,
    output_gain: 0,
    knee_width: 10,
    detector: "RMS",
  } as UpwardCompressorSettings,
  properties: {
    ratio: ratio(0, 1),
    threshold: decibels("Threshold", -60, 0),
    attack_time: milliseconds("Attack", 1, 100),
    release_time: milliseconds("Release", 1, 1000),
    output_gain: decibels("Output gain", -32, 32),
    knee_width: { type: "int", label: "Knee width", min: 0, max: 20, step: 1, slider: true, suffix: " dB" },
  },
  create: () => new LevelRider(),
  update(rider, settings) {
    rider.riding = { ...settings, gainAt: (level) => lift(level, settings) };
  },
  filter_audio(rider, audio) {
    rider.apply(audio, core().audio.sampleRate);
    return audio;
  },
});

/** The gain grows from the threshold down, and shrinks again towards the noise floor. */
function lift(level: number, { threshold, ratio, knee_width: knee }: UpwardCompressorSettings): number {
  const under = threshold - level;
  if (under <= -knee / 2) return 0;
  const rounded = under < knee / 2 ? (under + knee / 2) ** 2 / (2 * knee) : under;
  return Math.max(0, 1 - ratio) * Math.min(rounded, Math.max(0, level - NOISE_FLOOR));
}
