import type { Core } from "../core/core.ts";
import type { SourceInfo } from "../core/source/source_info.ts";
import { AUDIO_FILTERS } from "./audio_filters/mod.ts";
import type { AudioFilterSettings } from "./audio_filters/settings.ts";
import { colorSources, type ColorSourceSettings } from "./color/mod.ts";
import { type EncoderProbe, registerEncoders } from "./encoders/mod.ts";
import { MEDIA_SOURCES } from "./media/mod.ts";
import type { MediaSourceSettings } from "./media/settings.ts";
import { OUTPUT_TYPES, SERVICE_TYPES } from "./outputs/mod.ts";
import { STILL_SOURCES } from "./stills/mod.ts";
import type { StillSourceSettings } from "./stills/settings.ts";
import { TRANSITIONS } from "./transitions/mod.ts";
import { VIDEO_FILTERS } from "./video_filters/mod.ts";
import type { VideoFilterSettings } from "./video_filters/settings.ts";

/** The settings of each built-in input, by its id. */
export type InputSettings = ColorSourceSettings & MediaSourceSettings & StillSourceSettings;

/** The settings of each built-in filter, by its id. */
export type FilterSettings = AudioFilterSettings & VideoFilterSettings;

export type { TransitionSettings } from "./transitions/settings.ts";

/** Every built-in input, filter and transition. */
export const SOURCE_TYPES: readonly SourceInfo[] = [
  ...colorSources,
  ...MEDIA_SOURCES,
  ...STILL_SOURCES,
  ...AUDIO_FILTERS,
  ...VIDEO_FILTERS,
  ...TRANSITIONS,
];

/** Registers every built-in type, in the same way as a script registers its own. */
export function registerBuiltinTypes(core: Core, probes: readonly EncoderProbe[]): void {
  for (const type of SOURCE_TYPES) core.sources.register(type);
  registerEncoders(probes);
  for (const type of OUTPUT_TYPES) core.outputs.types.register(type);
  for (const type of SERVICE_TYPES) core.services.types.register(type);
}
