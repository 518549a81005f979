import type { SourceInfo } from "../../core/source/source_info.ts";
import { chromaKeyFilters, type ChromaKeySettings } from "./chroma_key_filter.ts";
import {
  colorFilter,
  type ColorFilterSettings,
  colorFilterV1,
  type ColorFilterV1Settings,
  type CorrectionSettings,
} from "./color_filter.ts";
import { colorKeyFilters, type ColorKeySettings } from "./color_key_filter.ts";
import { cropFilter, type CropSettings } from "./crop_filter.ts";
import type { KeySettings } from "./key.ts";
import { lumaKeyFilters, type LumaKeySettings } from "./luma_key_filter.ts";
import { scaleFilter, type ScaleSettings } from "./scale_filter.ts";
import { sharpnessFilters, type SharpnessSettings } from "./sharpness_filter.ts";
import type { ToneSettings } from "./tone.ts";

export type {
  ChromaKeySettings,
  ColorFilterSettings,
  ColorFilterV1Settings,
  ColorKeySettings,
  CorrectionSettings,
  CropSettings,
  KeySettings,
  LumaKeySettings,
  ScaleSettings,
  SharpnessSettings,
  ToneSettings,
};

/** The settings of each built-in video filter, by its id. */
export interface VideoFilterSettings {
  /** Cuts margins off, or adds some. */
  crop_filter: CropSettings;
  /** Gives another size or shape. */
  scale_filter: ScaleSettings;
  /** Corrects colours, on encoded values. */
  color_filter: ColorFilterV1Settings;
  /** Corrects colours. */
  color_filter_v2: ColorFilterSettings;
  /** Takes out a hue, on encoded values. */
  chroma_key_filter: ChromaKeySettings;
  /** Takes out a hue, as of a green screen. */
  chroma_key_filter_v2: ChromaKeySettings;
  /** Takes out one colour, on encoded values. */
  color_key_filter: ColorKeySettings;
  /** Takes out one colour. */
  color_key_filter_v2: ColorKeySettings;
  /** Takes out what is too dark or too bright, on encoded values. */
  luma_key_filter: LumaKeySettings;
  /** Takes out what is too dark or too bright. */
  luma_key_filter_v2: LumaKeySettings;
  /** Brings out fine detail, on encoded values. */
  sharpness_filter: SharpnessSettings;
  /** Brings out fine detail. */
  sharpness_filter_v2: SharpnessSettings;
}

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
];
