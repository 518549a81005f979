import type { Scene } from "../core/scene/scene.ts";
import type { SceneItem } from "../core/scene/scene_item.ts";
import { accepted, orElse, usable } from "./handle.ts";
import { type ItemVisitor, obs_scene_enum_items } from "./scenes.ts";

/** Adds an empty group on top. */
export function obs_scene_add_group(scene: Scene | null, name: string): SceneItem | null {
  return obs_scene_insert_group2(scene, name, [], false);
}

/** The same, and signals `refresh` if asked. */
export function obs_scene_add_group2(scene: Scene | null, name: string, signal: boolean): SceneItem | null {
  return obs_scene_insert_group2(scene, name, [], signal);
}

/** Makes a group of items, where the topmost was. */
export function obs_scene_insert_group(
  scene: Scene | null,
  name: string,
  items: readonly SceneItem[],
): SceneItem | null {
  return obs_scene_insert_group2(scene, name, items, false);
}

/** The same, and signals `refresh` if asked. */
export function obs_scene_insert_group2(
  scene: Scene | null,
  name: string,
  items: readonly SceneItem[],
  signal: boolean,
): SceneItem | null {
  const group = usable(scene) ? orElse(null, () => scene.groups.create(name, items)) : null;
  if (group && signal) refresh(scene);
  return group;
}

/** The group of that name. */
export function obs_scene_get_group(scene: Scene | null, name: string): SceneItem | null {
  return usable(scene) ? scene.items.find(({ group }) => group?.name === name) ?? null : null;
}

/** Whether an item is a group. */
export function obs_sceneitem_is_group(item: SceneItem | null): boolean {
  return usable(item) && item.group !== null;
}

/** What holds a group's items. */
export function obs_sceneitem_group_get_scene(group: SceneItem | null): Scene | null {
  return usable(group) ? group.group : null;
}

/** The group that an item is in. */
export function obs_sceneitem_get_group(scene: Scene | null, item: SceneItem | null): SceneItem | null {
  return usable(scene) && usable(item) ? scene.groups.of(item) ?? null : null;
}

/** A group's items, from the bottom up. */
export function obs_sceneitem_group_enum_items(group: SceneItem | null, visit?: ItemVisitor): SceneItem[] {
  return usable(group) && group.group ? obs_scene_enum_items(group.group, visit) : [];
}

/** Puts a group's items in its place, and removes it. */
export function obs_sceneitem_group_ungroup(group: SceneItem | null): void {
  obs_sceneitem_group_ungroup2(group, false);
}

/** The same, and signals `refresh` if asked. */
export function obs_sceneitem_group_ungroup2(group: SceneItem | null, signal: boolean): void {
  if (!usable(group)) return;
  const { scene } = group;
  if (accepted(() => scene?.groups.dissolve(group)) && signal) refresh(scene);
}

/** Moves an item to the bottom of a group. As in libobs, its transform then counts from the group's corner. */
export function obs_sceneitem_group_add_item(group: SceneItem | null, item: SceneItem | null): void {
  if (!usable(group) || !usable(item)) return;
  if (accepted(() => group.scene?.groups.join(group, item, { keepNumbers: true }))) refresh(group.scene);
}

/** Moves an item out of its group, to the bottom of the scene. It takes the item alone, or the group and the item. */
export function obs_sceneitem_group_remove_item(
  item: SceneItem | null,
  member: SceneItem | null = item,
): void {
  if (!usable(member)) return;
  const scene = member.scene?.groupParent ?? member.scene;
  if (accepted(() => scene?.groups.leave(member, { index: 0 }))) refresh(scene);
}

/** Leaves the box of this group, or of this item's group, as it is for now. */
export function obs_sceneitem_defer_group_resize_begin(item: SceneItem | null): void {
  if (usable(item)) item.groupResizeDeferrals++;
}

/** Lets the group's box follow its items again. */
export function obs_sceneitem_defer_group_resize_end(item: SceneItem | null): void {
  if (usable(item) && item.groupResizeDeferrals > 0) item.groupResizeDeferrals--;
}

function refresh(scene: Scene | null): void {
  scene?.signals.emit("refresh", { scene });
}
