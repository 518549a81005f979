import { dbToMul } from "../../audio/decibels.ts";
import { scale } from "../../audio/sample_math.ts";
import { defineFilter } from "../../core/source/define.ts";
import { decibels } from "./sliders.ts";

/** The settings of `gain_filter`. */
export interface GainSettings {
  /** The change of level, in decibels. */
  db: number;
}

/** Raises or lowers a source's level. */
export const gainFilter = defineFilter({
  id: "gain_filter",
  name: "Gain",
  defaults: { db: 0 } as GainSettings,
  properties: { db: decibels("Gain", -30, 30) },
  create: () => ({ gain: 1 }),
  update(state, { db }) {
    state.gain = dbToMul(db);
  },
  filter_audio({ gain }, audio) {
    for (const channel of audio.data) scale(channel, gain);
    return audio;
  },
});
