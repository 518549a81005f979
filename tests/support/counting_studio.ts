import { Studio } from "../../mod.ts";
import { numberOf } from "./clips.ts";
import { countingShow } from "./counting_show.ts";
import { lumas } from "./inspect_media.ts";

/** A studio on a counting show. Closing it stops the engine. */
export async function countingStudio(options = {}) {
  const show = await countingShow(options);
  const studio = await Studio.open();
  return Object.assign(studio, {
    async [Symbol.asyncDispose]() {
      await studio.close();
      await show[Symbol.asyncDispose]();
    },
  });
}

/** Which frames of a counting show a file has. They count to 69, and then begin again. */
export async function frameNumbers(path) {
  return Array.from(await lumas(path), numberOf);
}

/** What `frameNumbers` gives for so many frames from the first. */
export const counted = (first, count) => Array.from({ length: count }, (_, i) => (first + i) % 70);
