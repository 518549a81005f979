import type { AudioEncoderSettings } from "./audio_recipes.ts";
import type { SpeedSettings } from "./software/av1.ts";
import type { ProResSettings } from "./software/prores.ts";
import type { X264Settings } from "./software/x264.ts";
import type { X265Settings } from "./software/x265.ts";

export type { HardwareSettings } from "./hardware/family.ts";
export type { RateSettings } from "./rate_control.ts";
export type { VideoSettings } from "./video_recipe.ts";
export type { AudioEncoderSettings, ProResSettings, SpeedSettings, X264Settings, X265Settings };

/** The settings of the built-in software encoders, by id. Hardware takes {@linkcode HardwareSettings}. */
export interface EncoderSettings {
  /** H.264. */
  obs_x264: X264Settings;
  /** HEVC. */
  ffmpeg_x265: X265Settings;
  /** AV1, by SVT-AV1. */
  ffmpeg_svt_av1: SpeedSettings;
  /** AV1, by libaom. */
  ffmpeg_aom_av1: SpeedSettings;
  /** VP9. */
  ffmpeg_vp9: SpeedSettings;
  /** ProRes. */
  ffmpeg_prores: ProResSettings;
  /** AAC. */
  ffmpeg_aac: AudioEncoderSettings;
  /** Opus. */
  ffmpeg_opus: AudioEncoderSettings;
  /** FLAC. */
  ffmpeg_flac: AudioEncoderSettings;
}
