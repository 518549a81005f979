import { core } from "../core/running.ts";
import type { ItemOrder } from "../core/scene/groups.ts";
import { Scene } from "../core/scene/scene.ts";
import type { SceneItem } from "../core/scene/scene_item.ts";
import { loadTransformStates, saveTransformStates } from "../core/scene/transform_states.ts";
import { duplicateSource } from "../core/source/duplicate.ts";
import type { Source } from "../core/source/source.ts";
import { Settings } from "../data/settings.ts";
import { accepted, enumerate, orElse, usable } from "./handle.ts";

/** The copy shares the scene's sources. */
export const OBS_SCENE_DUP_REFS = 0;

/** The copy has copies of the sources, where their types allow it. */
export const OBS_SCENE_DUP_COPY = 1;

/** A private copy that shares the scene's sources. */
export const OBS_SCENE_DUP_PRIVATE_REFS = 2;

/** A private copy with private copies of the sources. */
export const OBS_SCENE_DUP_PRIVATE_COPY = 3;

/** Hears each item of a scene, until it returns false. */
export type ItemVisitor = (scene: Scene, item: SceneItem) => boolean | void;

/** Makes a scene on the main canvas, which holds it until it is removed. */
export function obs_scene_create(name: string): Scene {
  return core().sources.create("scene", name) as Scene;
}

/** Makes a scene that is not listed or saved. */
export function obs_scene_create_private(name: string | null): Scene {
  return core().sources.create("scene", name ?? "", { private: true }) as Scene;
}

/** Copies a scene, as an `OBS_SCENE_DUP_*` says. */
export function obs_scene_duplicate(scene: Scene | null, name: string | null, type: number): Scene | null {
  const options = {
    name: name ?? undefined,
    deep: Boolean(type & OBS_SCENE_DUP_COPY),
    private: type >= OBS_SCENE_DUP_PRIVATE_REFS,
  };
  return usable(scene) ? duplicateSource(scene, options) : null;
}

/** A new reference, or null if it is being destroyed. */
export function obs_scene_get_ref(scene: Scene | null): Scene | null {
  return scene?.weak().upgrade() ?? null;
}

/** Gives a reference back. */
export function obs_scene_release(scene: Scene | null): void {
  scene?.release();
}

/** The scene as a source, which here is the same object. */
export function obs_scene_get_source(scene: Scene | null): Source | null {
  return usable(scene) ? scene : null;
}

/** The source as a scene, if it is one. */
export function obs_scene_from_source(source: Source | null): Scene | null {
  return source instanceof Scene && !source.isGroup ? source : null;
}

/** The source as a group, if it is one. */
export function obs_group_from_source(source: Source | null): Scene | null {
  return source instanceof Scene && source.isGroup ? source : null;
}

/** The source as a scene or a group, if it is either. */
export function obs_group_or_scene_from_source(source: Source | null): Scene | null {
  return source instanceof Scene ? source : null;
}

/** The scenes and groups of the main canvas. */
export function obs_enum_scenes(callback?: (scene: Source) => boolean | void): Source[] {
  return enumerate(core().canvases.main.scenes, callback);
}

/** A new reference to the scene of the main canvas that has this name. */
export function obs_get_scene_by_name(name: string): Scene | null {
  return obs_scene_get_ref(obs_scene_from_source(core().canvases.main.scenes.find(name) ?? null));
}

/** Puts a source on top. The item comes without a reference, and is null if the scene would be inside itself. */
export function obs_scene_add(scene: Scene | null, source: Source | null): SceneItem | null {
  return usable(scene) && usable(source) ? orElse(null, () => scene.add(source)) : null;
}

/** The lowest item whose source has that name. */
export function obs_scene_find_source(scene: Scene | null, name: string): SceneItem | null {
  return usable(scene) ? scene.find(name) ?? null : null;
}

/** The same, looking inside groups too. */
export function obs_scene_find_source_recursive(scene: Scene | null, name: string): SceneItem | null {
  return usable(scene) ? scene.find(name, { inGroups: true }) ?? null : null;
}

/** The item that has this id. */
export function obs_scene_find_sceneitem_by_id(scene: Scene | null, id: number): SceneItem | null {
  return usable(scene) ? scene.items.find((item) => item.id === id) ?? null : null;
}

/** A new reference to the lowest item that shows a source. */
export function obs_scene_sceneitem_from_source(
  scene: Scene | null,
  source: Source | null,
): SceneItem | null {
  return usable(scene) ? scene.items.find((item) => item.source === source)?.ref() ?? null : null;
}

/** Its items, from the bottom up. */
export function obs_scene_enum_items(scene: Scene | null, visit?: ItemVisitor): SceneItem[] {
  return usable(scene) ? enumerate(scene.items, visit && ((item) => visit(scene, item))) : [];
}

/** Puts all its items in a new order. False if that is no change, or if one is missing. */
export function obs_scene_reorder_items(scene: Scene | null, items: readonly SceneItem[]): boolean {
  if (!usable(scene)) return false;
  const same = items.length === scene.items.length && items.every((item, i) => item === scene.items[i]);
  return !same && accepted(() => scene.reorder(items));
}

/** Puts all its items in a new order, and into or out of groups. */
export function obs_scene_reorder_items2(scene: Scene | null, order: readonly ItemOrder[]): boolean {
  return usable(scene) && accepted(() => scene.groups.arrange(order));
}

/** Takes out now the items whose sources have been removed. */
export function obs_scene_prune_sources(scene: Scene | null): void {
  if (usable(scene)) scene.prune();
}

/** Where its items are: all of them, or only the selected. */
export function obs_scene_save_transform_states(scene: Scene | null, allItems: boolean): Settings | null {
  return usable(scene) ? saveTransformStates(scene, allItems) : null;
}

/** Puts items back, from the JSON of `obs_scene_save_transform_states`. */
export function obs_scene_load_transform_states(json: string): void {
  accepted(() => loadTransformStates(Settings.parse(json)));
}
