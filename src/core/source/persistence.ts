import { log } from "../../base/log.ts";
import { Refusal } from "../../base/refusal.ts";
import { Settings } from "../../data/settings.ts";
import { withInserted } from "../order.ts";
import { core } from "../running.ts";
import { loadItems, savedItems, saveItems } from "../scene/item_persistence.ts";
import { Scene } from "../scene/scene.ts";
import { Companions } from "./companions.ts";
import type { Source } from "./source.ts";
import type { SourceOptions } from "./sources.ts";

const PRIVATE = { private: true };

/** Saved filters that do not fit their source here, by their places, so that saving does not lose them. */
const misfits = new WeakMap<Source, Map<number, Settings>>();

/** A source as a scene collection holds it. What it was loaded with and means nothing here is kept. */
export function saveSource(source: Source): Settings {
  source.announce("save", { source });
  source.call("save", source.settings);
  const saved = source.loadedFrom?.clone() ?? new Settings();
  const settings = source.settings.clone();
  if (source instanceof Scene) {
    saveItems(source, settings);
    if (source.canvas) saved.setString("canvas_uuid", source.canvas.uuid);
  }
  saved.apply({
    name: source.name,
    uuid: source.uuid,
    id: source.unversionedId,
    versioned_id: source.id,
    flags: source.flags,
    enabled: source.enabled,
    deinterlace_mode: source.video.deinterlace.mode,
    deinterlace_field_order: source.video.deinterlace.fieldOrder,
    private_settings: source.privateSettings,
  });
  saved.setObject("settings", settings);
  source.audio.save(saved);
  core().hotkeys.save(source, saved);
  if (source.filters.length > 0 || saved.has("filters")) saved.setArray("filters", saveFilters(source));
  return saved;
}

export function saveFilters(source: Source): Settings[] {
  const kept = [...misfits.get(source) ?? []].map((
    [index, saved],
  ): [number, Settings] => [index, saved.clone()]);
  return withInserted([...source.filters].map(saveSource), kept);
}

/** Makes a source, with its filters, from what `saveSource` gave. The caller releases it. */
export function loadSource(saved: Settings, options?: SourceOptions): Source {
  const source = restore(saved.clone(), options);
  if (source instanceof Scene) loadItems(source, source.settings);
  finishLoading(source);
  return source;
}

/** Loads sources that may name each other in any order. The caller releases them. */
export function loadSources(saved: readonly Settings[]): Source[] {
  const sources = saved.map((each) => restore(each.clone()));
  const companions = new Companions(sources);
  const scenes = sources.filter((source) => source instanceof Scene);
  for (const scene of innermostFirst(scenes, companions)) loadItems(scene, scene.settings, companions);
  for (const source of sources) finishLoading(source);
  return sources;
}

/** Gives a source the filters that `saveFilters` listed. One of the same name that it still has is kept. */
export function restoreFilters(source: Source, saved: readonly Settings[]): void {
  const filters = saved.map((each) =>
    source.filters.find(each.getString("name"))?.ref() ?? loadSource(each, PRIVATE)
  );
  source.filters.clear();
  misfits.delete(source);
  filters.forEach((filter, index) => attach(source, filter, index));
}

/** The source keeps `saved`. */
function restore(saved: Settings, options?: SourceOptions): Source {
  const { sources, canvases } = core();
  const source = sources.create(
    saved.getString("versioned_id") || saved.getString("id"),
    saved.getString("name"),
    {
      settings: saved.getObject("settings"),
      uuid: saved.getString("uuid"),
      canvas: canvases.findByUuid(saved.getString("canvas_uuid")),
      loadedFrom: saved,
      ...options,
    },
  );
  source.audio.load(saved);
  source.flags = saved.getInt("flags");
  if (saved.has("enabled") && !saved.getBool("enabled")) source.enabled = false;
  source.video.deinterlace.mode = saved.getInt("deinterlace_mode");
  source.video.deinterlace.fieldOrder = saved.getInt("deinterlace_field_order");
  source.privateSettings.apply(saved.getObject("private_settings") ?? {});
  saved.getArray("filters")?.forEach((filter, index) => attach(source, restore(filter, PRIVATE), index));
  return source;
}

/** Takes over the caller's reference. */
function attach(source: Source, filter: Source, index: number): void {
  try {
    source.filters.add(filter);
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    log.warning(thrown.message);
    // One that is on a source was merely named twice.
    if (filter.loadedFrom && !filter.filters.parent) {
      misfits.set(source, (misfits.get(source) ?? new Map<number, Settings>()).set(index, filter.loadedFrom));
    }
  } finally {
    filter.release();
  }
}

/** Filling a scene that others show already would go through all of those for each item. Loops come last. */
function innermostFirst(scenes: readonly Scene[], companions: Companions): Set<Scene> {
  const links = scenes.flatMap((outer) =>
    savedItems(outer.settings).map((item) => ({ outer, inner: companions.shownBy(item, outer) }))
  ).filter(({ inner }) => inner instanceof Scene);
  const [toInner, waiting] = [
    Map.groupBy(links, ({ inner }) => inner),
    Map.groupBy(links, ({ outer }) => outer),
  ];
  const ordered = new Set(scenes.filter((scene) => !waiting.has(scene)));
  for (const scene of ordered) {
    for (const { outer } of toInner.get(scene) ?? []) {
      const left = waiting.get(outer)!;
      left.pop();
      if (left.length === 0) ordered.add(outer);
    }
  }
  return ordered.union(new Set(scenes));
}

function finishLoading(source: Source): void {
  source.call("load", source.settings);
  source.announce("load", { source });
  for (const filter of source.filters) finishLoading(filter);
}
