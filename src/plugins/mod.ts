import type { Core } from "../core/core.ts";
import { audioFilters, type AudioFilterSettings } from "./audio_filters/mod.ts";
import { colorSources, type ColorSourceSettings } from "./color/mod.ts";

export type * from "./audio_filters/mod.ts";
export type * from "./color/mod.ts";

/** The settings of each built-in input, by its id. */
export type InputSettings =
  & ColorSourceSettings
  & Record<never, never>;

/** The settings of each built-in filter, by its id. */
export type FilterSettings =
  & AudioFilterSettings
  & Record<never, never>;

/** The settings of each built-in transition, by its id. */
export type TransitionSettings = Record<never, never>;

/** Registers every built-in type, in the same way as a script registers its own. @ignore */
export function registerBuiltinTypes(core: Core): void {
  const sourceTypes = [
    ...colorSources,
    ...audioFilters,
  ];
  for (const type of sourceTypes) core.sources.register(type);
}
