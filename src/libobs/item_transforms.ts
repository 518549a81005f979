import { Affine } from "../base/affine.ts";
import type { Matrix4, Vec2 } from "../base/geometry.ts";
import { type Crop, type ItemTransform, UNMOVED } from "../core/scene/item_layout.ts";
import { RelativeSpace } from "../core/scene/relative.ts";
import type { SceneItem } from "../core/scene/scene_item.ts";
import { accepted, filled, usable } from "./handle.ts";

/** Sets where its anchor is. */
export function obs_sceneitem_set_pos(item: SceneItem | null, pos: Vec2): void {
  set(item, { pos });
}

/** Where its anchor is. */
export function obs_sceneitem_get_pos(item: SceneItem | null, out?: Partial<Vec2>): Vec2 {
  return filled(out, get(item).pos);
}

/** Sets its size over its source's. */
export function obs_sceneitem_set_scale(item: SceneItem | null, scale: Vec2): void {
  set(item, { scale });
}

/** Its size over its source's. */
export function obs_sceneitem_get_scale(item: SceneItem | null, out?: Partial<Vec2>): Vec2 {
  return filled(out, get(item).scale);
}

/** Sets the size of its box. */
export function obs_sceneitem_set_bounds(item: SceneItem | null, bounds: Vec2): void {
  set(item, { bounds });
}

/** The size of its box. */
export function obs_sceneitem_get_bounds(item: SceneItem | null, out?: Partial<Vec2>): Vec2 {
  return filled(out, get(item).bounds);
}

/** Sets its clockwise rotation in degrees. */
export function obs_sceneitem_set_rot(item: SceneItem | null, value: number): void {
  set(item, { rot: value });
}

/** Its clockwise rotation in degrees. */
export function obs_sceneitem_get_rot(item: SceneItem | null): number {
  return get(item).rot;
}

/** Sets the `OBS_ALIGN_*` bits that name its anchor. */
export function obs_sceneitem_set_alignment(item: SceneItem | null, value: number): void {
  set(item, { alignment: value });
}

/** The `OBS_ALIGN_*` bits that name its anchor. */
export function obs_sceneitem_get_alignment(item: SceneItem | null): number {
  return get(item).alignment;
}

/** Sets its `OBS_BOUNDS_*`. */
export function obs_sceneitem_set_bounds_type(item: SceneItem | null, value: number): void {
  set(item, { bounds_type: value });
}

/** Its `OBS_BOUNDS_*`. */
export function obs_sceneitem_get_bounds_type(item: SceneItem | null): number {
  return get(item).bounds_type;
}

/** Sets the `OBS_ALIGN_*` bits for its place in its box. */
export function obs_sceneitem_set_bounds_alignment(item: SceneItem | null, value: number): void {
  set(item, { bounds_alignment: value });
}

/** The `OBS_ALIGN_*` bits for its place in its box. */
export function obs_sceneitem_get_bounds_alignment(item: SceneItem | null): number {
  return get(item).bounds_alignment;
}

/** Sets whether what sticks out of its box is cut off. */
export function obs_sceneitem_set_bounds_crop(item: SceneItem | null, crop: boolean): void {
  set(item, { crop_to_bounds: crop });
}

/** Whether what sticks out of its box is cut off. */
export function obs_sceneitem_get_bounds_crop(item: SceneItem | null): boolean {
  return get(item).crop_to_bounds;
}

/** Sets its position from the middle of the canvas, in half canvas heights. */
export function obs_sceneitem_set_relative_pos(item: SceneItem | null, pos: Vec2): void {
  set(item, { pos: spaceOf(item).toPosition(pos) });
}

/** Its position from the middle of the canvas, in half canvas heights. */
export function obs_sceneitem_get_relative_pos(item: SceneItem | null, out?: Partial<Vec2>): Vec2 {
  return filled(out, spaceOf(item).fromPosition(get(item).pos));
}

/** Sets the size of its box, in half canvas heights. */
export function obs_sceneitem_set_relative_bounds(item: SceneItem | null, bounds: Vec2): void {
  set(item, { bounds: spaceOf(item).toSize(bounds) });
}

/** The size of its box, in half canvas heights. */
export function obs_sceneitem_get_relative_bounds(item: SceneItem | null, out?: Partial<Vec2>): Vec2 {
  return filled(out, spaceOf(item).fromSize(get(item).bounds));
}

/** Sets its whole transform but `crop_to_bounds`. */
export function obs_sceneitem_set_info(item: SceneItem | null, info: Partial<ItemTransform>): void {
  set(item, { ...info, crop_to_bounds: undefined });
}

/** Its whole transform. */
export function obs_sceneitem_get_info(item: SceneItem | null, out?: Partial<ItemTransform>): ItemTransform {
  return filled(out, get(item));
}

/** Sets its whole transform. */
export function obs_sceneitem_set_info2(item: SceneItem | null, info: Partial<ItemTransform>): void {
  set(item, info);
}

/** Its whole transform. */
export function obs_sceneitem_get_info2(item: SceneItem | null, out?: Partial<ItemTransform>): ItemTransform {
  return filled(out, get(item));
}

/** Sets its whole transform, with a relative position and box. */
export function obs_sceneitem_set_info3(item: SceneItem | null, info: Partial<ItemTransform>): void {
  const space = spaceOf(item);
  set(item, {
    ...info,
    pos: info.pos && space.toPosition(info.pos),
    bounds: info.bounds && space.toSize(info.bounds),
  });
}

/** Its whole transform, with a relative position and box. */
export function obs_sceneitem_get_info3(item: SceneItem | null, out?: Partial<ItemTransform>): ItemTransform {
  return filled(out, {
    ...get(item),
    pos: obs_sceneitem_get_relative_pos(item),
    bounds: obs_sceneitem_get_relative_bounds(item),
  });
}

/** Cuts pixels off its source's sides. */
export function obs_sceneitem_set_crop(item: SceneItem | null, crop: Partial<Crop>): void {
  if (usable(item)) item.crop = crop;
}

/** The pixels cut off its source's sides. */
export function obs_sceneitem_get_crop(item: SceneItem | null, out?: Partial<Crop>): Crop {
  return filled(out, usable(item) ? item.crop : { left: 0, top: 0, right: 0, bottom: 0 });
}

/** The matrix from its cropped source's pixels to the scene's. */
export function obs_sceneitem_get_draw_transform(item: SceneItem | null, out?: Partial<Matrix4>): Matrix4 {
  return filled(out, (usable(item) ? item.layout.draw : Affine.IDENTITY).toMatrix4());
}

/** The matrix from the unit square to its box in the scene. */
export function obs_sceneitem_get_box_transform(item: SceneItem | null, out?: Partial<Matrix4>): Matrix4 {
  return filled(out, (usable(item) ? item.layout.box : Affine.IDENTITY).toMatrix4());
}

/** Keeps it where it is while its transform is changed. */
export function obs_sceneitem_defer_update_begin(item: SceneItem | null): void {
  if (usable(item)) item.deferUpdate();
}

/** Lets those changes take effect, and signals them as one. */
export function obs_sceneitem_defer_update_end(item: SceneItem | null): void {
  if (usable(item)) item.endDeferral();
}

function get(item: SceneItem | null): ItemTransform {
  return usable(item) ? item.transform : structuredClone({ ...UNMOVED, scale: UNMOVED.pos, alignment: 0 });
}

function set(item: SceneItem | null, changes: Partial<ItemTransform>): void {
  if (usable(item)) accepted(() => item.transform = changes);
}

function spaceOf(item: SceneItem | null): RelativeSpace {
  return item?.scene?.canvasSize ?? new RelativeSpace(0, 0);
}
