import type { CompressorSettings } from "./compressor_filter.ts";
import type { EqualizerSettings } from "./equalizer_filter.ts";
import type { ExpanderSettings } from "./expander_filter.ts";
import type { GainSettings } from "./gain_filter.ts";
import type { LimiterSettings } from "./limiter_filter.ts";
import type { NoiseGateSettings } from "./noise_gate_filter.ts";
import type { NoiseSuppressSettings } from "./noise_suppress_filter.ts";
import type { UpwardCompressorSettings } from "./upward_compressor_filter.ts";

export type {
  CompressorSettings,
  EqualizerSettings,
  ExpanderSettings,
  GainSettings,
  LimiterSettings,
  NoiseGateSettings,
  NoiseSuppressSettings,
  UpwardCompressorSettings,
};

/** The settings of each built-in audio filter, by its id. */
export interface AudioFilterSettings {
  /** Raises or lowers the level. */
  gain_filter: GainSettings;
  /** Sets the levels of three bands. */
  basic_eq_filter: EqualizerSettings;
  /** Takes noise out of speech; by default, steady noise only. */
  noise_suppress_filter: NoiseSuppressSettings;
  /** Takes noise out of speech; by default with RNNoise. */
  noise_suppress_filter_v2: NoiseSuppressSettings;
  /** Turns the wave upside down. */
  invert_polarity_filter: Record<never, never>;
  /** Silences a source while it is quiet. */
  noise_gate_filter: NoiseGateSettings;
  /** Turns loud passages down, or ducks a source under another. */
  compressor_filter: CompressorSettings;
  /** Keeps every peak under a threshold. */
  limiter_filter: LimiterSettings;
  /** Turns quiet passages further down. */
  expander_filter: ExpanderSettings;
  /** Turns quiet passages up. */
  upward_compressor_filter: UpwardCompressorSettings;
}
