import { log } from "../../base/log.ts";
import { Refusal } from "../../base/refusal.ts";
import { core } from "../../core/running.ts";
import { automaticId } from "./automatic_recipe.ts";
import { videoRecipes } from "./catalogue.ts";

/** The codecs that the built-in video encoders make. */
export type VideoCodecName = "h264" | "hevc" | "av1" | "vp9" | "prores";

/**
 * The id of the best encoder of a codec. Where hardware works, that is a type which tries it at each start,
 * and falls back to software. Whenever software has to stand in for hardware, the log says why.
 */
export function bestVideoEncoder(codec: VideoCodecName = "h264"): string {
  const types = core().encoderTypes;
  if (types.find(automaticId(codec))) return automaticId(codec);
  const candidates = videoRecipes.filter((recipe) => recipe.codec === codec);
  if (candidates.length === 0) {
    const codecs = [...new Set(videoRecipes.map((recipe) => recipe.codec))].join(", ");
    throw new Refusal(`Cannot encode "${codec}": use one of ${codecs}`);
  }
  const best = candidates.find(({ id }) => types.find(id));
  if (!best) throw new Refusal(`Cannot encode ${codec}: ${types.unavailable.get(candidates.at(-1)!.id)}`);
  const hardware = candidates.filter((recipe) => recipe.hardware);
  if (!best.hardware && hardware.length > 0) {
    const failures = hardware.filter((recipe) => recipe.hardware!.find().length > 0)
      .map(({ id }) => types.unavailable.get(id));
    log.info(
      `Encoding ${codec} in software, with ${best.name}: ${
        failures.join("; ") || "no hardware encoder was found"
      }`,
    );
  }
  return best.id;
}
