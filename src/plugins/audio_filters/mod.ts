import type { SourceInfo } from "../../core/source/source_info.ts";
import { compressorFilter } from "./compressor_filter.ts";
import { equalizerFilter } from "./equalizer_filter.ts";
import { expanderFilter } from "./expander_filter.ts";
import { gainFilter } from "./gain_filter.ts";
import { invertPolarityFilter } from "./invert_polarity_filter.ts";
import { limiterFilter } from "./limiter_filter.ts";
import { noiseGateFilter } from "./noise_gate_filter.ts";
import { noiseSuppressFilters } from "./noise_suppress_filter.ts";
import { upwardCompressorFilter } from "./upward_compressor_filter.ts";

/** The built-in audio filters. */
export const AUDIO_FILTERS: readonly SourceInfo[] = [
  gainFilter,
  equalizerFilter,
  ...noiseSuppressFilters,
  invertPolarityFilter,
  noiseGateFilter,
  compressorFilter,
  limiterFilter,
  expanderFilter,
  upwardCompressorFilter,
];
