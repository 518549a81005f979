import { core } from "../../core/running.ts";
import type { Source } from "../../core/source/source.ts";
import { Settings } from "../../data/settings.ts";
import { ffmpegSource, type MediaSettings } from "./ffmpeg_source.ts";

/**
 * A media source for another type to have as its child, as a stinger does. The caller releases it. It waits at
 * its first frame, with `media.duration` known, and plays from the frame in which it becomes an active child.
 */
export function privateClip(name: string, settings: Partial<MediaSettings>): Source<MediaSettings> {
  const options = { private: true, settings: Settings.from(settings) };
  return core().sources.create(ffmpegSource.id, name, options) as Source<MediaSettings>;
}
