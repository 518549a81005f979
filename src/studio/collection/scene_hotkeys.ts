import { Owner } from "../../base/owner.ts";
import { switchListeners } from "../../core/hotkeys/one_action.ts";
import { core } from "../../core/running.ts";
import type { Scene } from "../../core/scene/scene.ts";
import { listAt } from "./collection_file.ts";

const SELECT = "OBSBasic.SelectScene";
/** It ends in the item's id or, in older collections, in its source's name. */
const SHOW_OR_HIDE = /^libobs\.(?:show|hide)_scene_item\.(.+)$/s;

/** Gives a loaded scene or group the hotkeys that it was saved with keys for: to select it, and for its items. */
export function addSceneHotkeys(scene: Scene, select: () => unknown): void {
  const saved = scene.loadedFrom?.getObject("hotkeys") ?? null;
  const bound = saved?.keys().filter((name) => listAt(saved, name).length > 0) ?? [];
  if (bound.length === 0) return;
  const add = (name: string, description: string, listener: (pressed: boolean) => unknown): unknown =>
    Owner.run(undefined, () => core().hotkeys.register(name, listener, { description, source: scene }));
  if (bound.includes(SELECT) && !scene.isGroup) {
    add(SELECT, "Switch to the scene", (pressed) => pressed && select());
  }

  const byId = Map.groupBy(scene.items, ({ id }) => String(id));
  const byName = Map.groupBy(scene.items, ({ source }) => source.name);
  for (const key of new Set(bound.flatMap((name) => SHOW_OR_HIDE.exec(name)?.[1] ?? []))) {
    const item = (byId.get(key) ?? byName.get(key))?.[0];
    if (!item) continue;
    const { on, off } = switchListeners(
      () => item.visible,
      (visible) => item.scene && (item.visible = visible),
    );
    add(`libobs.show_scene_item.${key}`, `Show "${item.source.name}"`, on);
    add(`libobs.hide_scene_item.${key}`, `Hide "${item.source.name}"`, off);
  }
}
