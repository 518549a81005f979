import { core } from "../core/running.ts";
import {
  OBS_ICON_TYPE_UNKNOWN,
  OBS_SOURCE_TYPE_FILTER,
  OBS_SOURCE_TYPE_INPUT,
  OBS_SOURCE_TYPE_TRANSITION,
} from "../core/source/source_flags.ts";
import type { SourceInfo } from "../core/source/source_info.ts";
import type { RegisteredType } from "../core/type_registry.ts";
import type { Properties } from "../data/properties.ts";
import type { Settings } from "../data/settings.ts";
import { accepted, orElse } from "./handle.ts";

/** Adds a type of source, until the script that does so is unloaded. */
export function obs_register_source<State>(info: SourceInfo<State>): void {
  accepted(() => core().sources.register(info));
}

/** The name that people see for a type. */
export function obs_source_get_display_name(id: string): string | null {
  return typeOf(id)?.displayName ?? null;
}

/** A type's `OBS_SOURCE_*` bits. */
export function obs_get_source_output_flags(id: string): number {
  return typeOf(id)?.info.output_flags ?? 0;
}

/** Empty settings with a type's defaults behind them. */
export function obs_get_source_defaults(id: string): Settings | null {
  return typeOf(id)?.defaults() ?? null;
}

/** Describes a type's settings. */
export function obs_get_source_properties(id: string): Properties | null {
  return typeOf(id)?.properties() ?? null;
}

/** Whether a type has properties. */
export function obs_is_source_configurable(id: string): boolean {
  return typeOf(id)?.configurable ?? false;
}

/** A type's `OBS_ICON_TYPE_*`. */
export function obs_source_get_icon_type(id: string): number {
  return typeOf(id)?.info.icon_type ?? OBS_ICON_TYPE_UNKNOWN;
}

/** The id of the newest version of a type. */
export function obs_get_latest_input_type_id(unversionedId: string): string | null {
  return core().sources.latest(unversionedId)?.id ?? null;
}

/** The id of a type of source, or null past the last. */
export function obs_enum_source_types(index: number): string | null {
  return [...core().sources.types][index]?.id ?? null;
}

/** The id of a type of input, or null past the last. */
export function obs_enum_input_types(index: number): string | null {
  return idAt(OBS_SOURCE_TYPE_INPUT, index);
}

/** The id of a type of filter, or null past the last. */
export function obs_enum_filter_types(index: number): string | null {
  return idAt(OBS_SOURCE_TYPE_FILTER, index);
}

/** The id of a type of transition, or null past the last. */
export function obs_enum_transition_types(index: number): string | null {
  return idAt(OBS_SOURCE_TYPE_TRANSITION, index);
}

function typeOf(id: string): RegisteredType<SourceInfo> | undefined {
  return orElse(undefined, () => core().sources.types.get(id));
}

function idAt(kind: number, index: number): string | null {
  return [...core().sources.types].filter(({ info }) => info.type === kind)[index]?.id ?? null;
}
