import { scale } from "../../audio/sample_math.ts";
import { defineFilter } from "../../core/source/define.ts";

/** Turns the wave upside down, as for a microphone that is wired the other way. */
export const invertPolarityFilter = defineFilter({
  id: "invert_polarity_filter",
  name: "Invert Polarity",
  defaults: {},
  properties: {},
  create: () => ({}),
  filter_audio(_state, audio) {
    for (const channel of audio.data) scale(channel, -1);
    return audio;
  },
});
