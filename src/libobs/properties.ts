import { Properties } from "../data/properties.ts";
import type { Property } from "../data/property.ts";
import type { ClickedCallback, PropertySpec } from "../data/property_spec.ts";
import type { Settings } from "../data/settings.ts";
import { orElse, usable } from "./handle.ts";
import { ENTRY_TYPES, LIST_FORMATS, LIST_TYPES, PATH_TYPES, TEXT_TYPES, wordFor } from "./property_codes.ts";
import { OBS_GROUP_CHECKABLE } from "./property_constants.ts";

/** Makes an empty list of properties. */
export function obs_properties_create(): Properties {
  return new Properties();
}

/** Removes all properties, and with them their callbacks. */
export function obs_properties_destroy(properties: Properties | null): void {
  for (const { name } of properties ?? []) properties?.remove(name);
}

/** Sets the flags: `OBS_PROPERTIES_DEFER_UPDATE`, or 0. */
export function obs_properties_set_flags(properties: Properties | null, flags: number): void {
  if (usable(properties)) properties.flags = flags;
}

/** The flags: `OBS_PROPERTIES_DEFER_UPDATE`, or 0. */
export function obs_properties_get_flags(properties: Properties | null): number {
  return usable(properties) ? properties.flags : 0;
}

/** Calls every property's modified callback with these settings. */
export function obs_properties_apply_settings(
  properties: Properties | null,
  settings: Settings | null,
): void {
  if (usable(properties) && usable(settings)) properties.applySettings(settings);
}

/** The properties in which these are a group, or null. */
export function obs_properties_get_parent(properties: Properties | null): Properties | null {
  return usable(properties) ? properties.parent : null;
}

/** The first property, or null. `obs_property_next` gives the others. */
export function obs_properties_first(properties: Properties | null): Property | null {
  return usable(properties) ? [...properties][0] ?? null : null;
}

/** The property of that name, also in a group, or null. */
export function obs_properties_get(properties: Properties | null, name: string): Property | null {
  return usable(properties) ? properties.get(name) : null;
}

/** Removes the property of that name, also from a group. */
export function obs_properties_remove_by_name(properties: Properties | null, name: string): void {
  if (usable(properties)) properties.remove(name);
}

/** Adds a check box. Like all its kin, it returns null if the name is taken. */
export function obs_properties_add_bool(
  properties: Properties | null,
  name: string,
  label: string,
): Property | null {
  return add(properties, name, () => ({ type: "bool", label }));
}

/** Adds a whole number. */
export function obs_properties_add_int(
  properties: Properties | null,
  name: string,
  label: string,
  min: number,
  max: number,
  step: number,
): Property | null {
  return add(properties, name, () => ({ type: "int", label, min, max, step }));
}

/** Adds a real. */
export function obs_properties_add_float(
  properties: Properties | null,
  name: string,
  label: string,
  min: number,
  max: number,
  step: number,
): Property | null {
  return add(properties, name, () => ({ type: "float", label, min, max, step }));
}

/** Adds a whole number on a slider. */
export function obs_properties_add_int_slider(
  properties: Properties | null,
  name: string,
  label: string,
  min: number,
  max: number,
  step: number,
): Property | null {
  return add(properties, name, () => ({ type: "int", label, min, max, step, slider: true }));
}

/** Adds a real on a slider. */
export function obs_properties_add_float_slider(
  properties: Properties | null,
  name: string,
  label: string,
  min: number,
  max: number,
  step: number,
): Property | null {
  return add(properties, name, () => ({ type: "float", label, min, max, step, slider: true }));
}

/** Adds a text of an `OBS_TEXT_*` type. */
export function obs_properties_add_text(
  properties: Properties | null,
  name: string,
  label: string,
  type: number,
): Property | null {
  return add(properties, name, () => ({ type: "text", label, text: wordFor(TEXT_TYPES, type) }));
}

/** Adds a file or a folder, by its `OBS_PATH_*` type. */
export function obs_properties_add_path(
  properties: Properties | null,
  name: string,
  label: string,
  type: number,
  filter?: string | null,
  defaultPath?: string | null,
): Property | null {
  return add(
    properties,
    name,
    () => ({
      type: "path",
      label,
      path: wordFor(PATH_TYPES, type),
      filter: filter ?? "",
      defaultPath: defaultPath ?? "",
    }),
  );
}

/** Adds a list without choices, of an `OBS_COMBO_TYPE_*` and an `OBS_COMBO_FORMAT_*`. */
export function obs_properties_add_list(
  properties: Properties | null,
  name: string,
  label: string,
  type: number,
  format: number,
): Property | null {
  return add(
    properties,
    name,
    () => ({ type: "list", label, list: wordFor(LIST_TYPES, type), format: wordFor(LIST_FORMATS, format) }),
  );
}

/** Adds an opaque colour. */
export function obs_properties_add_color(
  properties: Properties | null,
  name: string,
  label: string,
): Property | null {
  return add(properties, name, () => ({ type: "color", label }));
}

/** Adds a colour with alpha. */
export function obs_properties_add_color_alpha(
  properties: Properties | null,
  name: string,
  label: string,
): Property | null {
  return add(properties, name, () => ({ type: "color_alpha", label }));
}

/** Adds a button. */
export function obs_properties_add_button(
  properties: Properties | null,
  name: string,
  label: string,
  clicked?: ClickedCallback | null,
): Property | null {
  return add(properties, name, () => ({ type: "button", label, clicked: clicked ?? undefined }));
}

/** Adds a font. */
export function obs_properties_add_font(
  properties: Properties | null,
  name: string,
  label: string,
): Property | null {
  return add(properties, name, () => ({ type: "font", label }));
}

/** Adds a list that the user fills, of an `OBS_EDITABLE_LIST_TYPE_*`. */
export function obs_properties_add_editable_list(
  properties: Properties | null,
  name: string,
  label: string,
  type: number,
  filter?: string | null,
  defaultPath?: string | null,
): Property | null {
  return add(
    properties,
    name,
    () => ({
      type: "editable_list",
      label,
      entries: wordFor(ENTRY_TYPES, type),
      filter: filter ?? "",
      defaultPath: defaultPath ?? "",
    }),
  );
}

/** Adds other properties as a group of an `OBS_GROUP_*` type. */
export function obs_properties_add_group(
  properties: Properties | null,
  name: string,
  label: string,
  type: number,
  group: Properties | null,
): Property | null {
  if (!usable(group)) return null;
  const checkable = type === OBS_GROUP_CHECKABLE;
  return add(properties, name, () => ({ type: "group", label, checkable, properties: group }));
}

function add(properties: Properties | null, name: string, spec: () => PropertySpec): Property | null {
  return usable(properties) ? orElse(null, () => properties.add(name, spec())) : null;
}
