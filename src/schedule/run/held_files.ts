import type { Source } from "../../core/source/source.ts";
import type { Studio } from "../../studio/studio.ts";
import { systemClock } from "../wall_clock.ts";
import { inputsOf } from "./input_watch.ts";

const OPENING_MS = 5000;
const LOOK_EVERY_MS = 20;

/** Pauses the media files on air at their start, and gives them once they have opened. */
export async function holdFiles(studio: Studio, stop: AbortSignal): Promise<Source[]> {
  const files = inputsOf(studio.program)
    .filter(({ id, settings }) => id === "ffmpeg_source" && settings.getBool("is_local_file"));
  for (const { media } of files) {
    media.restart();
    media.pause();
  }
  const opening = ({ media, error, settings }: Source): boolean =>
    settings.getString("local_file") !== "" && media.duration === 0 && error === null;
  for (let waited = 0; waited < OPENING_MS && files.some(opening) && !stop.aborted; waited += LOOK_EVERY_MS) {
    await systemClock.sleep(LOOK_EVERY_MS, stop);
  }
  return files;
}

/** Winds files on as if they had started at the due time, so that no part repeats another. */
export function windTo(files: Source[], ms: number): void {
  for (const { media, settings, video } of files) {
    media.time = settings.getBool("looping") && media.duration > 0 ? ms % media.duration : ms;
    video.output(null);
  }
}
