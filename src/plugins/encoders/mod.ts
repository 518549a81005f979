import { OBS_ENCODER_CAP_DEPRECATED } from "../../core/encoder/encoder_info.ts";
import { core } from "../../core/running.ts";
import { type AudioEncoderSettings, audioRecipes } from "./audio_recipes.ts";
import { automaticRecipe } from "./automatic_recipe.ts";
import { videoRecipes } from "./catalogue.ts";
import { ffmpegAudioEncoder } from "./ffmpeg_audio_encoder.ts";
import { ffmpegVideoEncoder } from "./ffmpeg_video_encoder.ts";
import { pcmEncoders } from "./pcm.ts";
import type { EncoderProbe } from "./probe_encoders.ts";
import type { SpeedSettings } from "./software/av1.ts";
import type { ProResSettings } from "./software/prores.ts";
import type { X264Settings } from "./software/x264.ts";
import type { X265Settings } from "./software/x265.ts";
import type { VideoRecipe } from "./video_recipe.ts";

export type { AudioEncoderSettings, ProResSettings, SpeedSettings, X264Settings, X265Settings };
export { bestVideoEncoder, type VideoCodecName } from "./best_video_encoder.ts";
export type { HardwareSettings } from "./hardware/family.ts";
export { type EncoderProbe, probeEncoders } from "./probe_encoders.ts";
export type { RateSettings } from "./rate_control.ts";
export type { VideoSettings } from "./video_recipe.ts";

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

/** Registers the built-in encoders that work here, and notes why the others do not. */
export function registerEncoders(report: readonly EncoderProbe[]): void {
  const types = core().encoderTypes;
  const probes = new Map(report.map((probe) => [probe.id, probe]));
  const working: VideoRecipe[] = [];
  for (const recipe of videoRecipes) {
    const { id, aliases = [], hardware, defaults } = recipe;
    const { problem, device } = probes.get(id)!;
    if (problem) [id, ...aliases].forEach((name) => types.unavailable.set(name, problem));
    else {working.push({
        ...recipe,
        defaults: { ...defaults, ...device && { [hardware!.setting!]: device } },
      });}
  }
  registerVideoEncoders(working);
  for (const recipe of audioRecipes) {
    const { problem } = probes.get(recipe.id)!;
    if (problem) types.unavailable.set(recipe.id, problem);
    else types.register(ffmpegAudioEncoder(recipe));
  }
  for (const info of pcmEncoders) types.register(info);
}

/** Registers these recipes, and the automatic choice for each codec that has both hardware and software. */
export function registerVideoEncoders(recipes: readonly VideoRecipe[]): void {
  const types = core().encoderTypes;
  for (const recipe of recipes) {
    const info = ffmpegVideoEncoder(recipe);
    types.register(info);
    for (const id of recipe.aliases ?? []) {
      types.register({ ...info, id, caps: info.caps! | OBS_ENCODER_CAP_DEPRECATED });
    }
  }
  for (const candidates of Map.groupBy(recipes, ({ codec }) => codec).values()) {
    const hardware = candidates.filter((recipe) => recipe.hardware);
    const software = candidates.find((recipe) => !recipe.hardware);
    if (software && hardware.length > 0) {
      types.register(ffmpegVideoEncoder(automaticRecipe(hardware, software)));
    }
  }
}
