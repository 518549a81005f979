import type { Properties } from "../data/properties.ts";
import type { Property } from "../data/property.ts";
import { accepted, usable } from "./handle.ts";
import {
  BUTTON_TYPES,
  change,
  detailsOf,
  ENTRY_TYPES,
  PATH_TYPES,
  SEVERITIES,
  TEXT_TYPES,
  wordFor,
} from "./property_codes.ts";
import * as C from "./property_constants.ts";

/** The lowest value of a whole number. */
export function obs_property_int_min(property: Property | null): number {
  return detailsOf(property, "int")?.min ?? 0;
}

/** The highest value of a whole number. */
export function obs_property_int_max(property: Property | null): number {
  return detailsOf(property, "int")?.max ?? 0;
}

/** The distance between the values of a whole number. */
export function obs_property_int_step(property: Property | null): number {
  return detailsOf(property, "int")?.step ?? 0;
}

/** How a whole number is shown, as an `OBS_NUMBER_*`. */
export function obs_property_int_type(property: Property | null): number {
  return detailsOf(property, "int")?.slider ? C.OBS_NUMBER_SLIDER : C.OBS_NUMBER_SCROLLER;
}

/** The unit of a whole number, or null. */
export function obs_property_int_suffix(property: Property | null): string | null {
  return detailsOf(property, "int")?.suffix || null;
}

/** Sets the range and the step of a whole number. */
export function obs_property_int_set_limits(
  property: Property | null,
  min: number,
  max: number,
  step: number,
): void {
  change(property, "int", { min, max, step });
}

/** Sets the unit of a whole number. */
export function obs_property_int_set_suffix(property: Property | null, suffix: string | null): void {
  change(property, "int", { suffix: suffix ?? "" });
}

/** The lowest value of a real. */
export function obs_property_float_min(property: Property | null): number {
  return detailsOf(property, "float")?.min ?? 0;
}

/** The highest value of a real. */
export function obs_property_float_max(property: Property | null): number {
  return detailsOf(property, "float")?.max ?? 0;
}

/** The distance between the values of a real. */
export function obs_property_float_step(property: Property | null): number {
  return detailsOf(property, "float")?.step ?? 0;
}

/** How a real is shown, as an `OBS_NUMBER_*`. */
export function obs_property_float_type(property: Property | null): number {
  return detailsOf(property, "float")?.slider ? C.OBS_NUMBER_SLIDER : C.OBS_NUMBER_SCROLLER;
}

/** The unit of a real, or null. */
export function obs_property_float_suffix(property: Property | null): string | null {
  return detailsOf(property, "float")?.suffix || null;
}

/** Sets the range and the step of a real. */
export function obs_property_float_set_limits(
  property: Property | null,
  min: number,
  max: number,
  step: number,
): void {
  change(property, "float", { min, max, step });
}

/** Sets the unit of a real. */
export function obs_property_float_set_suffix(property: Property | null, suffix: string | null): void {
  change(property, "float", { suffix: suffix ?? "" });
}

/** The `OBS_TEXT_*` type of a text. */
export function obs_property_text_type(property: Property | null): number {
  const details = detailsOf(property, "text");
  return details ? TEXT_TYPES[details.text] : C.OBS_TEXT_DEFAULT;
}

/** Whether a text has a font of fixed width. */
export function obs_property_text_monospace(property: Property | null): boolean {
  return detailsOf(property, "text")?.monospace ?? false;
}

/** How serious a note is, as an `OBS_TEXT_INFO_*`. */
export function obs_property_text_info_type(property: Property | null): number {
  const details = detailsOf(property, "text");
  return details ? SEVERITIES[details.severity] : C.OBS_TEXT_INFO_NORMAL;
}

/** Whether a note's long lines wrap. */
export function obs_property_text_info_word_wrap(property: Property | null): boolean {
  return detailsOf(property, "text")?.wordWrap ?? true;
}

/** Gives a text a font of fixed width, or not. */
export function obs_property_text_set_monospace(property: Property | null, monospace: boolean): void {
  change(property, "text", { monospace });
}

/** Sets how serious a note is, as an `OBS_TEXT_INFO_*`. */
export function obs_property_text_set_info_type(property: Property | null, type: number): void {
  accepted(() => change(property, "text", { severity: wordFor(SEVERITIES, type) }));
}

/** Sets whether a note's long lines wrap. */
export function obs_property_text_set_info_word_wrap(property: Property | null, wordWrap: boolean): void {
  change(property, "text", { wordWrap });
}

/** The `OBS_PATH_*` type of a path. */
export function obs_property_path_type(property: Property | null): number {
  const details = detailsOf(property, "path");
  return details ? PATH_TYPES[details.path] : C.OBS_PATH_DIRECTORY;
}

/** The files that a path offers, or null. */
export function obs_property_path_filter(property: Property | null): string | null {
  return detailsOf(property, "path")?.filter || null;
}

/** Where browsing for a path starts, or null. */
export function obs_property_path_default_path(property: Property | null): string | null {
  return detailsOf(property, "path")?.defaultPath || null;
}

/** The `OBS_EDITABLE_LIST_TYPE_*` of an editable list. */
export function obs_property_editable_list_type(property: Property | null): number {
  const details = detailsOf(property, "editable_list");
  return details ? ENTRY_TYPES[details.entries] : C.OBS_EDITABLE_LIST_TYPE_STRINGS;
}

/** The files that an editable list offers, or null. */
export function obs_property_editable_list_filter(property: Property | null): string | null {
  return detailsOf(property, "editable_list")?.filter || null;
}

/** Where browsing for an entry starts, or null. */
export function obs_property_editable_list_default_path(property: Property | null): string | null {
  return detailsOf(property, "editable_list")?.defaultPath || null;
}

/** The `OBS_BUTTON_*` type of a button. */
export function obs_property_button_type(property: Property | null): number {
  const details = detailsOf(property, "button");
  return details ? BUTTON_TYPES[details.button] : C.OBS_BUTTON_DEFAULT;
}

/** The address that a button opens, or null. */
export function obs_property_button_url(property: Property | null): string | null {
  return detailsOf(property, "button")?.url || null;
}

/** Sets the `OBS_BUTTON_*` type of a button. */
export function obs_property_button_set_type(property: Property | null, type: number): void {
  accepted(() => change(property, "button", { button: wordFor(BUTTON_TYPES, type) }));
}

/** Sets the address that a button opens. */
export function obs_property_button_set_url(property: Property | null, url: string | null): void {
  change(property, "button", { url: url ?? "" });
}

/** The `OBS_GROUP_*` type of a group. */
export function obs_property_group_type(property: Property | null): number {
  const details = detailsOf(property, "group");
  if (!details) return C.OBS_COMBO_INVALID;
  return details.checkable ? C.OBS_GROUP_CHECKABLE : C.OBS_GROUP_NORMAL;
}

/** The members of a group, or null. */
export function obs_property_group_content(property: Property | null): Properties | null {
  return usable(property) ? property.content : null;
}
