import type { Property } from "../data/property.ts";
import type { ModifiedCallback } from "../data/property_spec.ts";
import type { Settings } from "../data/settings.ts";
import { usable } from "./handle.ts";
import { PROPERTY_TYPES } from "./property_codes.ts";
import { OBS_PROPERTY_INVALID } from "./property_constants.ts";

/** The property after this one, or null. */
export function obs_property_next(property: Property | null): Property | null {
  return usable(property) ? property.next : null;
}

/** The key of the setting that the property edits. */
export function obs_property_name(property: Property | null): string | null {
  return usable(property) ? property.name : null;
}

/** The label. */
export function obs_property_description(property: Property | null): string | null {
  return usable(property) ? property.details.label : null;
}

/** The longer explanation, or null. */
export function obs_property_long_description(property: Property | null): string | null {
  return usable(property) ? property.details.help || null : null;
}

/** The `OBS_PROPERTY_*` type. */
export function obs_property_get_type(property: Property | null): number {
  return usable(property) ? PROPERTY_TYPES[property.type] : OBS_PROPERTY_INVALID;
}

/** Whether the property can be edited. */
export function obs_property_enabled(property: Property | null): boolean {
  return usable(property) && property.details.enabled;
}

/** Whether the property is shown. */
export function obs_property_visible(property: Property | null): boolean {
  return usable(property) && property.details.visible;
}

/** Shows or hides the property. */
export function obs_property_set_visible(property: Property | null, visible: boolean): void {
  if (usable(property)) property.details.visible = visible;
}

/** Allows or bars editing. */
export function obs_property_set_enabled(property: Property | null, enabled: boolean): void {
  if (usable(property)) property.details.enabled = enabled;
}

/** Sets the label. */
export function obs_property_set_description(property: Property | null, label: string | null): void {
  if (usable(property)) property.details.label = label ?? "";
}

/** Sets the longer explanation. */
export function obs_property_set_long_description(property: Property | null, help: string | null): void {
  if (usable(property)) property.details.help = help ?? "";
}

/** Sets the function that hears of changes to the setting. */
export function obs_property_set_modified_callback(
  property: Property | null,
  callback: ModifiedCallback | null,
): void {
  if (usable(property)) property.onModified(callback);
}

/** The same as `obs_property_set_modified_callback`, since callbacks here take no private data. */
export function obs_property_set_modified_callback2(
  property: Property | null,
  callback: ModifiedCallback | null,
): void {
  if (usable(property)) property.onModified(callback);
}

/** Calls the modified callback. True if the properties must be shown anew. */
export function obs_property_modified(property: Property | null, settings: Settings | null): boolean {
  return usable(property) && usable(settings) && property.modified(settings);
}

/** Presses a button, whose callback gets `target` last. True if the properties must be shown anew. */
export function obs_property_button_clicked(property: Property | null, target?: unknown): boolean {
  return usable(property) && property.click(target);
}
