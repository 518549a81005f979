import type { ChromaKeySettings } from "./chroma_key_filter.ts";
import type { ColorFilterSettings, ColorFilterV1Settings, CorrectionSettings } from "./color_filter.ts";
import type { ColorKeySettings } from "./color_key_filter.ts";
import type { CropSettings } from "./crop_filter.ts";
import type { KeySettings } from "./key.ts";
import type { LumaKeySettings } from "./luma_key_filter.ts";
import type { LutSettings } from "./lut_filter.ts";
import type { MaskSettings } from "./mask_filter.ts";
import type { RenderDelaySettings } from "./render_delay_filter.ts";
import type { ScaleSettings } from "./scale_filter.ts";
import type { ScrollSettings } from "./scroll_filter.ts";
import type { SharpnessSettings } from "./sharpness_filter.ts";
import type { ToneSettings } from "./tone.ts";
import type { ToneMapSettings } from "./tone_map_filter.ts";
import type { VideoDelaySettings } from "./video_delay_filter.ts";
import type { WgslSettings } from "./wgsl_filter.ts";

export type {
  ChromaKeySettings,
  ColorFilterSettings,
  ColorFilterV1Settings,
  ColorKeySettings,
  CorrectionSettings,
  CropSettings,
  KeySettings,
  LumaKeySettings,
  LutSettings,
  MaskSettings,
  RenderDelaySettings,
  ScaleSettings,
  ScrollSettings,
  SharpnessSettings,
  ToneMapSettings,
  ToneSettings,
  VideoDelaySettings,
  WgslSettings,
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
  /** Grades colours by a look-up table. */
  clut_filter: LutSettings;
  /** Masks or blends with an image, on encoded values. */
  mask_filter: MaskSettings;
  /** Masks or blends with an image. */
  mask_filter_v2: MaskSettings;
  /** Moves the picture through its frame. */
  scroll_filter: ScrollSettings;
  /** Shows any picture some frames late. */
  gpu_delay: RenderDelaySettings;
  /** Shows the frames of a video late. */
  async_delay_filter: VideoDelaySettings;
  /** Fits HDR to SDR, or to a lower peak. */
  hdr_tonemap_filter: ToneMapSettings;
  /** Runs a user's own effect. */
  wgsl_filter: WgslSettings;
}
