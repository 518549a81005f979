import { log, messageOf } from "../../base/log.ts";
import { trial } from "./trial.ts";
import { type Job, planVideo, type VideoRecipe, type VideoSettings } from "./video_recipe.ts";

/** All trials together must end well within an encoder's timeout. */
const TRIALS_MS = 6000;

/** The id of the type that chooses among the encoders of a codec. */
export function automaticId(codec: string): string {
  return `auto_${codec}`;
}

/**
 * An encoder that chooses at each start: the first hardware that takes this very job, or else software.
 * A GPU that passed its probe may still refuse a size or a setting, or have no session left.
 */
export function automaticRecipe(hardware: readonly VideoRecipe[], software: VideoRecipe): VideoRecipe {
  const candidates = hardware.map(withCommonSettings);
  return {
    ...software,
    id: automaticId(software.codec),
    name: `Automatic ${software.codec}`,
    regions: false,
    formats: hardware[0].formats,
    async choose(settings, job) {
      const problems: string[] = [];
      for (const candidate of candidates) {
        const problem = await problemWith(candidate, settings, job, TRIALS_MS / candidates.length);
        if (!problem) return candidate;
        problems.push(problem);
      }
      log.warning(`Encoding ${software.codec} in software, with ${software.name}: ${problems.join("; ")}`);
      return software;
    },
  };
}

/** Such settings as `preset` are the software's, and mean nothing to hardware. */
function withCommonSettings(recipe: VideoRecipe): VideoRecipe {
  const { defaults } = recipe;
  return {
    ...recipe,
    options: ({ bf }, ...rest) => recipe.options(bf === undefined ? defaults : { ...defaults, bf }, ...rest),
    device: () => recipe.device?.(defaults),
  };
}

async function problemWith(
  recipe: VideoRecipe,
  settings: VideoSettings,
  job: Job,
  ms: number,
): Promise<string | undefined> {
  try {
    return (await trial(planVideo(recipe, settings, job), ms)).problem;
  } catch (thrown) {
    return `${recipe.encoder}: ${messageOf(thrown)}`;
  }
}
