import type { Calldata } from "../callback/calldata.ts";
import { positionAfter } from "../core/order.ts";
import type { ItemTransition } from "../core/scene/item_transition.ts";
import type { Scene } from "../core/scene/scene.ts";
import { SceneItem } from "../core/scene/scene_item.ts";
import type { Source } from "../core/source/source.ts";
import { Transition } from "../core/transition/transition.ts";
import type { Settings } from "../data/settings.ts";
import type { BlendName } from "../graphics/blend.ts";
import { SCALE_FILTERS } from "../graphics/scaling.ts";
import { usable } from "./handle.ts";

/** It lies over what is under it. */
export const OBS_BLEND_NORMAL = 0;

/** Its light is added. */
export const OBS_BLEND_ADDITIVE = 1;

/** Its light is taken away. */
export const OBS_BLEND_SUBTRACT = 2;

/** It brightens, but never beyond white. */
export const OBS_BLEND_SCREEN = 3;

/** It tints and darkens. */
export const OBS_BLEND_MULTIPLY = 4;

/** The lighter of the two, in each channel. */
export const OBS_BLEND_LIGHTEN = 5;

/** The darker of the two, in each channel. */
export const OBS_BLEND_DARKEN = 6;

/** It blends in linear light. */
export const OBS_BLEND_METHOD_DEFAULT = 0;

/** It blends on sRGB-encoded values. */
export const OBS_BLEND_METHOD_SRGB_OFF = 1;

const BLEND_MODES: readonly BlendName[] = [
  "normal",
  "additive",
  "subtract",
  "screen",
  "multiply",
  "lighten",
  "darken",
];

/** Adds a reference. */
export function obs_sceneitem_addref(item: SceneItem | null): void {
  item?.ref();
}

/** Gives a reference back. */
export function obs_sceneitem_release(item: SceneItem | null): void {
  item?.release();
}

/** Gives back the references that an enumerator returned. */
export function sceneitem_list_release(items: readonly SceneItem[] | null): void {
  for (const item of items ?? []) item.release();
}

/** A parameter that is a scene item. It adds no reference. */
export function calldata_sceneitem(call: Calldata | null, name: string): SceneItem | null {
  const value = call?.pointer(name);
  return value instanceof SceneItem ? value : null;
}

/** Takes it out of its scene. */
export function obs_sceneitem_remove(item: SceneItem | null): void {
  if (usable(item)) item.remove();
}

/** The scene or group that it is in. It adds no reference. */
export function obs_sceneitem_get_scene(item: SceneItem | null): Scene | null {
  return usable(item) ? item.scene : null;
}

/** What it shows. It adds no reference. */
export function obs_sceneitem_get_source(item: SceneItem | null): Source | null {
  return usable(item) ? item.source : null;
}

/** Its number within its scene. */
export function obs_sceneitem_get_id(item: SceneItem | null): number {
  return usable(item) ? item.id : 0;
}

/** Gives it another number, which the caller must keep unique. */
export function obs_sceneitem_set_id(item: SceneItem | null, id: number): void {
  if (usable(item)) item.id = id;
}

/** Whatever a script wants saved with it. */
export function obs_sceneitem_get_private_settings(item: SceneItem | null): Settings | null {
  return usable(item) ? item.privateSettings : null;
}

/** Moves it by an `OBS_ORDER_MOVE_*`. */
export function obs_sceneitem_set_order(item: SceneItem | null, movement: number): void {
  if (usable(item)) item.index = positionAfter(movement, item.index, item.scene?.items.length ?? 0);
}

/** Moves it to a place, from 0 at the bottom. */
export function obs_sceneitem_set_order_position(item: SceneItem | null, position: number): void {
  if (usable(item)) item.index = position;
}

/** Its place, from 0 at the bottom. */
export function obs_sceneitem_get_order_position(item: SceneItem | null): number {
  return usable(item) ? item.index : 0;
}

/** Selects it, or ceases to. */
export function obs_sceneitem_select(item: SceneItem | null, selected: boolean): void {
  if (usable(item)) item.selected = selected;
}

/** Whether it is selected. */
export function obs_sceneitem_selected(item: SceneItem | null): boolean {
  return usable(item) && item.selected;
}

/** Whether it is shown and heard. */
export function obs_sceneitem_visible(item: SceneItem | null): boolean {
  return usable(item) && item.visible;
}

/** Shows or hides it. False if that is no change. */
export function obs_sceneitem_set_visible(item: SceneItem | null, visible: boolean): boolean {
  return change(item, "visible", visible);
}

/** Whether it is locked. */
export function obs_sceneitem_locked(item: SceneItem | null): boolean {
  return usable(item) && item.locked;
}

/** Locks or unlocks it. False if that is no change. */
export function obs_sceneitem_set_locked(item: SceneItem | null, locked: boolean): boolean {
  return change(item, "locked", locked);
}

/** Sets its `OBS_SCALE_*`. */
export function obs_sceneitem_set_scale_filter(item: SceneItem | null, filter: number): void {
  if (usable(item)) item.scaleFilter = SCALE_FILTERS[filter] ?? "disable";
}

/** Its `OBS_SCALE_*`. */
export function obs_sceneitem_get_scale_filter(item: SceneItem | null): number {
  return usable(item) ? SCALE_FILTERS.indexOf(item.scaleFilter) : 0;
}

/** Sets its `OBS_BLEND_*`. */
export function obs_sceneitem_set_blending_mode(item: SceneItem | null, mode: number): void {
  if (usable(item)) item.blend = BLEND_MODES[mode] ?? "normal";
}

/** Its `OBS_BLEND_*`. */
export function obs_sceneitem_get_blending_mode(item: SceneItem | null): number {
  return usable(item) ? Math.max(0, BLEND_MODES.indexOf(item.blend)) : 0;
}

/** Sets its `OBS_BLEND_METHOD_*`. */
export function obs_sceneitem_set_blending_method(item: SceneItem | null, method: number): void {
  if (usable(item)) item.blendLinear = method !== OBS_BLEND_METHOD_SRGB_OFF;
}

/** Its `OBS_BLEND_METHOD_*`. */
export function obs_sceneitem_get_blending_method(item: SceneItem | null): number {
  return usable(item) && !item.blendLinear ? OBS_BLEND_METHOD_SRGB_OFF : OBS_BLEND_METHOD_DEFAULT;
}

/** Sets how it appears, or how it disappears. Null takes that away. */
export function obs_sceneitem_set_transition(
  item: SceneItem | null,
  show: boolean,
  transition: Source | null,
): void {
  if (usable(item)) slot(item, show).transition = transition instanceof Transition ? transition : null;
}

/** Its show or hide transition. It adds no reference. */
export function obs_sceneitem_get_transition(item: SceneItem | null, show: boolean): Source | null {
  return usable(item) ? slot(item, show).transition : null;
}

/** Sets how long its show or hide transition takes. */
export function obs_sceneitem_set_transition_duration(
  item: SceneItem | null,
  show: boolean,
  milliseconds: number,
): void {
  if (usable(item)) slot(item, show).duration = milliseconds;
}

/** How many milliseconds its show or hide transition takes. */
export function obs_sceneitem_get_transition_duration(item: SceneItem | null, show: boolean): number {
  return usable(item) ? slot(item, show).duration : 0;
}

/** Plays its show or its hide transition. */
export function obs_sceneitem_do_transition(item: SceneItem | null, visible: boolean): void {
  if (usable(item)) item.playTransition(visible);
}

function slot(item: SceneItem, show: boolean): ItemTransition {
  return show ? item.showTransition : item.hideTransition;
}

function change(item: SceneItem | null, flag: "visible" | "locked", value: boolean): boolean {
  if (!usable(item) || item[flag] === value) return false;
  item[flag] = value;
  return true;
}
