import { log } from "../base/log.ts";
import type { ListItem, Property, PropertyDetails } from "../data/property.ts";
import type { ListValue } from "../data/property_spec.ts";
import { detailsOf, LIST_FORMATS, LIST_TYPES } from "./property_codes.ts";
import * as C from "./property_constants.ts";

type Format = PropertyDetails["format"];

/** The `OBS_COMBO_TYPE_*` of a list. */
export function obs_property_list_type(property: Property | null): number {
  const details = detailsOf(property, "list");
  return details ? LIST_TYPES[details.list] : C.OBS_COMBO_TYPE_INVALID;
}

/** The `OBS_COMBO_FORMAT_*` of a list. */
export function obs_property_list_format(property: Property | null): number {
  const details = detailsOf(property, "list");
  return details ? LIST_FORMATS[details.format] : C.OBS_COMBO_FORMAT_INVALID;
}

/** Removes all choices. */
export function obs_property_list_clear(property: Property | null): void {
  itemsOf(property).length = 0;
}

/** How many choices there are. */
export function obs_property_list_item_count(property: Property | null): number {
  return itemsOf(property).length;
}

/** The label of a choice, or null. */
export function obs_property_list_item_name(property: Property | null, index: number): string | null {
  return itemsOf(property)[index]?.label ?? null;
}

/** Whether a choice is greyed out. */
export function obs_property_list_item_disabled(property: Property | null, index: number): boolean {
  return itemsOf(property)[index]?.disabled ?? false;
}

/** Greys a choice out, or brings it back. */
export function obs_property_list_item_disable(
  property: Property | null,
  index: number,
  disabled: boolean,
): void {
  const item = itemsOf(property)[index];
  if (item) item.disabled = disabled;
}

/** Removes a choice. */
export function obs_property_list_item_remove(property: Property | null, index: number): void {
  if (index >= 0) itemsOf(property).splice(index, 1);
}

/** Adds a choice to a list of texts. Returns its index. */
export function obs_property_list_add_string(
  property: Property | null,
  label: string,
  value: string,
): number {
  return insert(property, "string", Infinity, label, value ?? "");
}

/** Puts a choice before the one at `index`, in a list of texts. */
export function obs_property_list_insert_string(
  property: Property | null,
  index: number,
  label: string,
  value: string,
): void {
  insert(property, "string", index, label, value ?? "");
}

/** The value of a choice in a list of texts, or null. */
export function obs_property_list_item_string(property: Property | null, index: number): string | null {
  const value = itemsOf(property, "string")[index]?.value;
  return typeof value === "string" ? value : null;
}

/** Adds a choice to a list of whole numbers. Returns its index. */
export function obs_property_list_add_int(property: Property | null, label: string, value: number): number {
  return insert(property, "int", Infinity, label, Math.trunc(value));
}

/** Puts a choice before the one at `index`, in a list of whole numbers. */
export function obs_property_list_insert_int(
  property: Property | null,
  index: number,
  label: string,
  value: number,
): void {
  insert(property, "int", index, label, Math.trunc(value));
}

/** The value of a choice in a list of whole numbers, or 0. */
export function obs_property_list_item_int(property: Property | null, index: number): number {
  const value = itemsOf(property, "int")[index]?.value;
  return typeof value === "number" ? value : 0;
}

/** Adds a choice to a list of reals. Returns its index. */
export function obs_property_list_add_float(property: Property | null, label: string, value: number): number {
  return insert(property, "float", Infinity, label, value);
}

/** Puts a choice before the one at `index`, in a list of reals. */
export function obs_property_list_insert_float(
  property: Property | null,
  index: number,
  label: string,
  value: number,
): void {
  insert(property, "float", index, label, value);
}

/** The value of a choice in a list of reals, or 0. */
export function obs_property_list_item_float(property: Property | null, index: number): number {
  const value = itemsOf(property, "float")[index]?.value;
  return typeof value === "number" ? value : 0;
}

function itemsOf(property: Property | null, format?: Format): ListItem[] {
  const details = detailsOf(property, "list");
  return property && details && details.format === (format ?? details.format) ? property.items : [];
}

function insert(
  property: Property | null,
  format: Format,
  index: number,
  label: string,
  value: ListValue,
): number {
  const items = itemsOf(property, format);
  if (property && items !== property.items) {
    log.warning(
      `Cannot add "${label}" to the property "${property.name}": it is no list of the format ${format}`,
    );
  }
  const at = Math.max(0, Math.min(index, items.length));
  items.splice(at, 0, { label, value, disabled: false });
  return at;
}
