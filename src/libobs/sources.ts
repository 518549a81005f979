import type { ProcHandler } from "../callback/proc_handler.ts";
import type { SignalHandler } from "../callback/signal_handler.ts";
import { core } from "../core/running.ts";
import type { Source } from "../core/source/source.ts";
import type { ChildVisitor } from "../core/source/source_info.ts";
import type { SourceSignals } from "../core/source/source_signals.ts";
import type { Properties } from "../data/properties.ts";
import type { Settings } from "../data/settings.ts";
import { accepted, usable } from "./handle.ts";

/** Its name. */
export function obs_source_get_name(source: Source | null): string | null {
  return usable(source) ? source.name : null;
}

/** Renames it. Unless it is private, a name that is taken gets a number. */
export function obs_source_set_name(source: Source | null, name: string): void {
  if (usable(source)) source.name = name;
}

/** The identity that stays through renaming, saving and loading. */
export function obs_source_get_uuid(source: Source | null): string | null {
  return usable(source) ? source.uuid : null;
}

/** The id of its type, with the version. */
export function obs_source_get_id(source: Source | null): string | null {
  return usable(source) ? source.id : null;
}

/** The id of its type, without the version. */
export function obs_source_get_unversioned_id(source: Source | null): string | null {
  return usable(source) ? source.unversionedId : null;
}

/** Its `OBS_SOURCE_TYPE_*`. */
export function obs_source_get_type(source: Source | null): number {
  return usable(source) ? source.type : 0;
}

/** Whether it is a scene. */
export function obs_source_is_scene(source: Source | null): boolean {
  return usable(source) && source.id === "scene";
}

/** Whether it is a group. */
export function obs_source_is_group(source: Source | null): boolean {
  return usable(source) && source.id === "group";
}

/** The `OBS_SOURCE_*` bits of its type. */
export function obs_source_get_output_flags(source: Source | null): number {
  return usable(source) ? source.outputFlags : 0;
}

/** Its own `OBS_SOURCE_FLAG_*` bits. */
export function obs_source_get_flags(source: Source | null): number {
  return usable(source) ? source.flags : 0;
}

/** Sets its own `OBS_SOURCE_FLAG_*` bits. Signals `update_flags`. */
export function obs_source_set_flags(source: Source | null, flags: number): void {
  if (usable(source)) source.flags = flags;
}

/** Whether it is marked as not to be listed or saved. */
export function obs_source_is_hidden(source: Source | null): boolean {
  return usable(source) && source.hidden;
}

/** Marks it as not to be listed or saved. */
export function obs_source_set_hidden(source: Source | null, hidden: boolean): void {
  if (usable(source)) source.hidden = hidden;
}

/** Whether it is enabled. */
export function obs_source_enabled(source: Source | null): boolean {
  return usable(source) && source.enabled;
}

/** Enables or disables it. Signals `enable`. */
export function obs_source_set_enabled(source: Source | null, enabled: boolean): void {
  if (usable(source)) source.enabled = enabled;
}

/** Its settings themselves, not a copy. */
export function obs_source_get_settings(source: Source | null): Settings | null {
  return usable(source) ? source.settings : null;
}

/** Whatever a script wants saved with it. */
export function obs_source_get_private_settings(source: Source | null): Settings | null {
  return usable(source) ? source.privateSettings : null;
}

/** Changes some settings. A source with a picture takes them up at the next frame. */
export function obs_source_update(source: Source | null, settings?: Settings | null): void {
  if (usable(source)) source.update(settings);
}

/** Replaces all its settings. */
export function obs_source_reset_settings(source: Source | null, settings?: Settings | null): void {
  if (usable(source)) source.reset(settings);
}

/** Describes its settings. */
export function obs_source_properties(source: Source | null): Properties | null {
  return usable(source) ? source.properties() : null;
}

/** Whether it has properties. */
export function obs_source_configurable(source: Source | null): boolean {
  return usable(source) && Boolean(source.info?.get_properties ?? source.info?.get_properties2);
}

/** Signals `update_properties`. */
export function obs_source_update_properties(source: Source | null): void {
  if (usable(source)) source.signals.emit("update_properties", { source });
}

/** Its signals. */
export function obs_source_get_signal_handler(source: Source | null): SignalHandler<SourceSignals> | null {
  return usable(source) ? source.signals : null;
}

/** Its procedures. */
export function obs_source_get_proc_handler(source: Source | null): ProcHandler | null {
  return usable(source) ? source.procedures : null;
}

/** Whether it is on air. A filter never counts. */
export function obs_source_active(source: Source | null): boolean {
  return usable(source) && source.active && !source.filters.parent;
}

/** Whether it is in any view, on air or not. A filter never counts. */
export function obs_source_showing(source: Source | null): boolean {
  return usable(source) && source.showing && !source.filters.parent;
}

/** Counts it as in view, as a preview would. */
export function obs_source_inc_showing(source: Source | null): void {
  if (usable(source)) core().sources.presence.preview(source, 1);
}

/** Takes back an `obs_source_inc_showing`. */
export function obs_source_dec_showing(source: Source | null): void {
  if (usable(source)) core().sources.presence.preview(source, -1);
}

/** Says that it has begun to show `child`. False if it would then be inside itself. */
export function obs_source_add_active_child(source: Source | null, child: Source | null): boolean {
  return usable(source) && usable(child) && accepted(() => source.children.add(child));
}

/** Says that it has ceased to show `child`. */
export function obs_source_remove_active_child(source: Source | null, child: Source | null): void {
  if (usable(source) && usable(child)) source.children.remove(child);
}

/** Calls `visit` for each source that it is showing. */
export function obs_source_enum_active_sources(source: Source | null, visit: ChildVisitor): void {
  if (usable(source)) { for (const child of source.activeChildren()) visit(source, child); }
}

/** The same for all the sources below it, the innermost first. */
export function obs_source_enum_active_tree(source: Source | null, visit: ChildVisitor): void {
  obs_source_enum_active_sources(source, (parent, child) => {
    obs_source_enum_active_tree(child, visit);
    visit(parent, child);
  });
}

/** The same, also for the sources that are not being shown. */
export function obs_source_enum_full_tree(source: Source | null, visit: ChildVisitor): void {
  if (!usable(source)) return;
  for (const child of source.allChildren()) {
    obs_source_enum_full_tree(child, visit);
    visit(source, child);
  }
}
