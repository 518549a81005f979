import { OBS_ENCODER_CAP_DEPRECATED } from "../../core/encoder/encoder_info.ts";
import { core } from "../../core/running.ts";
import { audioRecipes } from "./audio_recipes.ts";
import { automaticRecipe } from "./automatic_recipe.ts";
import { videoRecipes } from "./catalogue.ts";
import { ffmpegAudioEncoder } from "./ffmpeg_audio_encoder.ts";
import { ffmpegVideoEncoder } from "./ffmpeg_video_encoder.ts";
import { pcmEncoders } from "./pcm.ts";
import type { EncoderProbe } from "./probe_encoders.ts";
import type { VideoRecipe } from "./video_recipe.ts";

export { bestVideoEncoder, type VideoCodecName } from "./best_video_encoder.ts";
export { type EncoderProbe, probeEncoders } from "./probe_encoders.ts";

/** Registers the built-in encoders that work here, and notes why the others do not. */
export function registerEncoders(report: readonly EncoderProbe[]): void {
  const types = core().encoderTypes;
  const probes = new Map(report.map((probe) => [probe.id, probe]));
  const working: VideoRecipe[] = [];
  for (const recipe of videoRecipes) {
    const { id, aliases = [], hardware, defaults } = recipe;
    const { problem, device } = probes.get(id)!;
    const found = device && { [hardware!.setting!]: device };
    if (problem) [id, ...aliases].forEach((name) => types.unavailable.set(name, problem));
    else working.push({ ...recipe, defaults: { ...defaults, ...found } });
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
