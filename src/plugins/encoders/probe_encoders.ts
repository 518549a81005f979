import { SPEAKERS_STEREO } from "../../audio/audio_format.ts";
import { VIDEO_FORMAT_NV12 } from "../../media/video_format.ts";
import { audioRecipes, planAudio } from "./audio_recipes.ts";
import { videoRecipes } from "./catalogue.ts";
import { ProbeCache } from "./probe_cache.ts";
import { trial } from "./trial.ts";
import { type Job, planVideo, type VideoRecipe } from "./video_recipe.ts";

/** Small, but above the least that any GPU takes. */
const TRIAL_JOB: Job = {
  shape: {
    format: VIDEO_FORMAT_NV12,
    width: 320,
    height: 256,
    color: { matrix: "709", fullRange: false, transfer: "srgb" },
  },
  frameRate: { num: 30, den: 1 },
  reproducible: false,
  regions: false,
};

/** What was found out about one built-in encoder on this machine. */
export interface EncoderProbe {
  /** The type's id. */
  id: string;
  /** The name that people see. */
  name: string;
  /** What it makes, such as "h264". */
  codec: string;
  /** FFmpeg's name for it. */
  encoder: string;
  /** Whether it runs on a GPU or another device. */
  hardware: boolean;
  /** Whether a trial frame encoded. Only then is the type offered. */
  works: boolean;
  /** Why it does not work. */
  problem?: string;
  /** The device on which it worked, where there is a choice. */
  device?: string;
}

/**
 * Reports which of FFmpeg's encoders work here, and why the others do not. It tries them through the shim if
 * the engine has loaded that, and else through the ffmpeg binary. Results are cached unless `fresh` is set.
 */
export async function probeEncoders({ fresh = false }: { fresh?: boolean } = {}): Promise<EncoderProbe[]> {
  const cache = await ProbeCache.open(fresh);
  const probes: EncoderProbe[] = [];
  // One at a time, because a GPU allows only a few sessions.
  for (const recipe of videoRecipes) probes.push(await probeVideo(recipe, cache));
  for (const recipe of audioRecipes) {
    const { id, name, codec, encoder, defaults } = recipe;
    const plan = planAudio(recipe, defaults, 48000, SPEAKERS_STEREO);
    const { problem } = await cache.result(plan, [], () => trial(plan));
    probes.push({ id, name, codec, encoder, hardware: false, works: !problem, problem });
  }
  cache.save();
  return probes;
}

export async function probeVideo(recipe: VideoRecipe, cache: ProbeCache): Promise<EncoderProbe> {
  const { id, name, codec, encoder, hardware, defaults } = recipe;
  const probe = { id, name, codec, encoder, hardware: Boolean(hardware), works: false };
  const devices = hardware?.find() ?? [];
  if (hardware && devices.length === 0) return { ...probe, problem: `no ${hardware.needs} was found` };
  let firstProblem: string | undefined;
  for (const device of hardware?.setting ? devices : [undefined]) {
    const plan = planVideo(recipe, { ...defaults, ...device && { [hardware!.setting!]: device } }, TRIAL_JOB);
    const { problem } = await cache.result(plan, devices, () => trial(plan));
    if (!problem) return { ...probe, works: true, device };
    firstProblem ??= problem;
  }
  return { ...probe, problem: firstProblem };
}
