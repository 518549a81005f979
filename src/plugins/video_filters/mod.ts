import type { SourceInfo } from "../../core/source/source_info.ts";
import { chromaKeyFilters } from "./chroma_key_filter.ts";
import { colorFilter, colorFilterV1 } from "./color_filter.ts";
import { colorKeyFilters } from "./color_key_filter.ts";
import { cropFilter } from "./crop_filter.ts";
import { lumaKeyFilters } from "./luma_key_filter.ts";
import { scaleFilter } from "./scale_filter.ts";
import { sharpnessFilters } from "./sharpness_filter.ts";
import { lutFilter } from "./lut_filter.ts";
import { maskFilters } from "./mask_filter.ts";
import { scrollFilter } from "./scroll_filter.ts";
import { renderDelayFilter } from "./render_delay_filter.ts";
import { videoDelayFilter } from "./video_delay_filter.ts";
import { toneMapFilter } from "./tone_map_filter.ts";
import { wgslFilter } from "./wgsl_filter.ts";

/** The built-in video filters. */
export const VIDEO_FILTERS: readonly SourceInfo[] = [
  cropFilter,
  scaleFilter,
  colorFilterV1,
  colorFilter,
  ...chromaKeyFilters,
  ...colorKeyFilters,
  ...lumaKeyFilters,
  ...sharpnessFilters,
  lutFilter,
  ...maskFilters,
  scrollFilter,
  renderDelayFilter,
  videoDelayFilter,
  toneMapFilter,
  wgslFilter,
];
