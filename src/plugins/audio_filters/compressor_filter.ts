import { OBS_SOURCE_AUDIO, OBS_SOURCE_TYPE_INPUT } from "../../core/source/source_flags.ts";
import { core } from "../../core/running.ts";
import { defineFilter } from "../../core/source/define.ts";
import { Properties } from "../../data/properties.ts";
import { Compression } from "./compression.ts";
import { SideChain } from "./side_chain.ts";
import { decibels, milliseconds, ratio } from "./sliders.ts";

/** The settings of `compressor_filter`. */
export interface CompressorSettings {
  /** How many decibels over the threshold come out as one. */
  ratio: number;
  /** Where compression starts, in decibels. */
  threshold: number;
  /** How fast it sets in, in milliseconds. */
  attack_time: number;
  /** How fast it lets go, in milliseconds. */
  release_time: number;
  /** Added afterwards, in decibels. */
  output_gain: number;
  /** The name of the source whose level turns this one down, or `"none"` for its own. */
  sidechain_source: string;
}

/** Turns loud passages down, or ducks a source under another. */
export const compressorFilter = defineFilter({
  id: "compressor_filter",
  name: "Compressor",
  defaults: {
    ratio: 10,
    threshold: -18,
    attack_time: 6,
    release_time: 60,
    output_gain: 0,
    sidechain_source: "none",
  } as CompressorSettings,
  get_properties: () =>
    Properties.from({
      ratio: ratio(1, 32),
      threshold: decibels("Threshold", -60, 0),
      attack_time: milliseconds("Attack", 1, 500),
      release_time: milliseconds("Release", 1, 1000),
      output_gain: decibels("Output gain", -32, 32),
      sidechain_source: {
        type: "list",
        label: "Side chain",
        options: [["None", "none"], ...soundingSources()],
      },
    }),
  create: () => ({ compression: new Compression(), sideChain: undefined as SideChain | undefined }),
  destroy: ({ sideChain }) => sideChain?.close(),
  update(state, settings) {
    const name = settings.sidechain_source;
    state.compression.curve = settings;
    if (name === state.sideChain?.name) return;
    state.sideChain?.close();
    state.sideChain = name && name !== "none" ? new SideChain(name) : undefined;
  },
  filter_audio({ compression, sideChain }, audio) {
    const key = sideChain?.read(audio.data.length, audio.frames) ?? audio.data;
    compression.apply(audio.data, key, audio.frames, core().audio.sampleRate);
    return audio;
  },
});

function soundingSources(): string[] {
  return [...core().sources.named].filter((source) =>
    source.type === OBS_SOURCE_TYPE_INPUT && source.outputFlags & OBS_SOURCE_AUDIO
  ).map(({ name }) => name);
}
