import type { WeakHandle } from "../base/ref_counted.ts";
import type { Calldata } from "../callback/calldata.ts";
import { core } from "../core/running.ts";
import { duplicateSource } from "../core/source/duplicate.ts";
import { loadSource, loadSources, saveSource } from "../core/source/persistence.ts";
import { Source } from "../core/source/source.ts";
import {
  OBS_SOURCE_TYPE_FILTER,
  OBS_SOURCE_TYPE_INPUT,
  OBS_SOURCE_TYPE_TRANSITION,
} from "../core/source/source_flags.ts";
import { Settings } from "../data/settings.ts";
import { accepted, enumerate, usable } from "./handle.ts";

/** Makes a source. An unknown id gives a placeholder, which keeps its settings. */
export function obs_source_create(
  id: string,
  name: string,
  settings?: Settings | null,
  hotkeys?: Settings | null,
): Source {
  return create(id, name, settings, false, hotkeys ? Settings.from({ hotkeys }) : undefined);
}

/** Makes a source that is not listed or saved, and whose name need not be unique. */
export function obs_source_create_private(
  id: string,
  name: string | null,
  settings?: Settings | null,
): Source {
  return create(id, name, settings, true);
}

/** A copy with its filters, or a new reference if its type forbids copies. */
export function obs_source_duplicate(
  source: Source | null,
  name: string | null,
  createPrivate: boolean,
): Source | null {
  if (!usable(source)) return null;
  if (source.id === "scene" && !createPrivate) return source.ref();
  return duplicateSource(source, { name: name ?? undefined, private: createPrivate, deep: true });
}

/** Adds a reference. */
export function obs_source_addref(source: Source | null): void {
  source?.ref();
}

/** A new reference, or null if it is being destroyed. */
export function obs_source_get_ref(source: Source | null): Source | null {
  return source?.weak().upgrade() ?? null;
}

/** Gives a reference back. */
export function obs_source_release(source: Source | null): void {
  source?.release();
}

/** Gives back the references that an enumerator returned. */
export function source_list_release(sources: readonly Source[] | null): void {
  for (const source of sources ?? []) source.release();
}

/** A handle that does not keep it alive. */
export function obs_source_get_weak_source(source: Source | null): WeakHandle<Source> | null {
  return usable(source) ? source.weak() : null;
}

/** A new reference, or null if the source is gone. */
export function obs_weak_source_get_source(weak: WeakHandle<Source> | null): Source | null {
  return weak?.upgrade() ?? null;
}

/** Has nothing to do, as weak handles are garbage-collected. */
export function obs_weak_source_addref(_weak: WeakHandle<Source> | null): void {}

/** Has nothing to do, as weak handles are garbage-collected. */
export function obs_weak_source_release(_weak: WeakHandle<Source> | null): void {}

/** Takes it out of every scene and channel, and asks its holders to release it. */
export function obs_source_remove(source: Source | null): void {
  if (usable(source)) source.remove();
}

/** Whether it has been removed. */
export function obs_source_removed(source: Source | null): boolean {
  return usable(source) ? source.removed : true;
}

/** The inputs and groups that are not private. */
export function obs_enum_sources(callback?: (source: Source) => boolean | void): Source[] {
  return enumerate(
    listed().filter(({ type, id }) => type === OBS_SOURCE_TYPE_INPUT || id === "group"),
    callback,
  );
}

/** A new reference to the source, or scene of the main canvas, that has this name. */
export function obs_get_source_by_name(name: string): Source | null {
  return obs_source_get_ref(core().sources.find(name) ?? null);
}

/** A new reference to the source that has this UUID. */
export function obs_get_source_by_uuid(uuid: string): Source | null {
  return obs_source_get_ref(core().sources.findByUuid(uuid) ?? null);
}

/** A new reference to the transition of this name, private or not. */
export function obs_get_transition_by_name(name: string): Source | null {
  return obs_source_get_ref(transitions().find((source) => source.name === name) ?? null);
}

/** A new reference to the transition that has this UUID. */
export function obs_get_transition_by_uuid(uuid: string): Source | null {
  return obs_source_get_ref(transitions().find((source) => source.uuid === uuid) ?? null);
}

/** A parameter that is a source. It adds no reference. */
export function calldata_source(call: Calldata | null, name: string): Source | null {
  const value = call?.pointer(name);
  return value instanceof Source ? value : null;
}

/** A source with its filters, as a scene collection holds it. */
export function obs_save_source(source: Source | null): Settings | null {
  return usable(source) ? saveSource(source) : null;
}

/** Makes a source from what `obs_save_source` gave. */
export function obs_load_source(saved: Settings | null): Source | null {
  return usable(saved) ? loadSource(saved) : null;
}

/** Saves every source and scene that is not private, removed or hidden. */
export function obs_save_sources(): Settings[] {
  return obs_save_sources_filtered(() => true);
}

/** Saves those of them for which `wanted` holds. */
export function obs_save_sources_filtered(wanted: (source: Source) => boolean): Settings[] {
  return listed().filter((source) =>
    source.type !== OBS_SOURCE_TYPE_FILTER && !source.removed && !source.hidden && wanted(source)
  ).map(saveSource);
}

/** Loads sources that may name each other in any order. `loaded` must reference those that it wants to keep. */
export function obs_load_sources(
  saved: readonly Settings[] | null,
  loaded?: ((source: Source) => unknown) | null,
): void {
  using sources = new DisposableStack();
  for (const source of loadSources(saved ?? []).map((source) => sources.use(source))) loaded?.(source);
}

function create(
  id: string,
  name: string | null,
  settings: Settings | null | undefined,
  isPrivate: boolean,
  loadedFrom?: Settings,
): Source {
  const { sources } = core();
  // Only for the warning, which suggests a similar id.
  accepted(() => sources.types.get(id));
  return sources.create(id, name ?? "", { settings, private: isPrivate, loadedFrom });
}

function listed(): Source[] {
  return [...core().sources].filter((source) => !source.private);
}

function transitions(): Source[] {
  return [...core().sources].filter(({ type }) => type === OBS_SOURCE_TYPE_TRANSITION);
}
