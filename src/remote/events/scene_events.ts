import type { Scene } from "../../core/scene/scene.ts";
import type { SceneItem } from "../../core/scene/scene_item.ts";
import { describeTransform, identity } from "../descriptions.ts";
import type { Emit } from "./events.ts";

/** Sends the events of one scene and of its items. */
export function watchScene(scene: Scene, emit: Emit): void {
  const send: Emit = (intent, type, data) => emit(intent, type, { ...identity("scene", scene), ...data });
  const ofItem = (what: string, item: SceneItem, data?: object): void =>
    send("SceneItems", `SceneItem${what}`, { sceneItemId: item.id, ...data });

  scene.on("rename", ({ prev_name }) => send("Scenes", "SceneNameChanged", { oldSceneName: prev_name }));
  scene.on(
    "item_add",
    ({ item }) => ofItem("Created", item, { ...identity("source", item.source), sceneItemIndex: item.index }),
  );
  scene.on("item_remove", ({ item }) => ofItem("Removed", item, identity("source", item.source)));
  scene.on(
    "item_visible",
    ({ item, visible }) => ofItem("EnableStateChanged", item, { sceneItemEnabled: visible }),
  );
  scene.on(
    "item_locked",
    ({ item, locked }) => ofItem("LockStateChanged", item, { sceneItemLocked: locked }),
  );
  scene.on("item_select", ({ item }) => ofItem("Selected", item));
  scene.on("reorder", () => {
    const sceneItems = scene.items.map(({ id }, sceneItemIndex) => ({ sceneItemId: id, sceneItemIndex }));
    send("SceneItems", "SceneItemListReindexed", { sceneItems });
  });
  scene.on("item_transform", ({ item }) => {
    const data = { sceneItemId: item.id, sceneItemTransform: describeTransform(item) };
    send("SceneItemTransformChanged", "SceneItemTransformChanged", data);
  });
}
