import { Refusal } from "../base/refusal.ts";
import type { Property, PropertyDetails } from "../data/property.ts";
import type { PropertyType } from "../data/property_spec.ts";
import { usable } from "./handle.ts";
import * as C from "./property_constants.ts";

export const PROPERTY_TYPES: Record<PropertyType, number> = {
  bool: C.OBS_PROPERTY_BOOL,
  int: C.OBS_PROPERTY_INT,
  float: C.OBS_PROPERTY_FLOAT,
  text: C.OBS_PROPERTY_TEXT,
  path: C.OBS_PROPERTY_PATH,
  list: C.OBS_PROPERTY_LIST,
  color: C.OBS_PROPERTY_COLOR,
  button: C.OBS_PROPERTY_BUTTON,
  font: C.OBS_PROPERTY_FONT,
  editable_list: C.OBS_PROPERTY_EDITABLE_LIST,
  group: C.OBS_PROPERTY_GROUP,
  color_alpha: C.OBS_PROPERTY_COLOR_ALPHA,
};

export const LIST_FORMATS: Record<PropertyDetails["format"], number> = {
  int: C.OBS_COMBO_FORMAT_INT,
  float: C.OBS_COMBO_FORMAT_FLOAT,
  string: C.OBS_COMBO_FORMAT_STRING,
  bool: C.OBS_COMBO_FORMAT_BOOL,
};

export const LIST_TYPES: Record<PropertyDetails["list"], number> = {
  editable: C.OBS_COMBO_TYPE_EDITABLE,
  dropdown: C.OBS_COMBO_TYPE_LIST,
  radio: C.OBS_COMBO_TYPE_RADIO,
};

export const ENTRY_TYPES: Record<PropertyDetails["entries"], number> = {
  strings: C.OBS_EDITABLE_LIST_TYPE_STRINGS,
  files: C.OBS_EDITABLE_LIST_TYPE_FILES,
  files_and_urls: C.OBS_EDITABLE_LIST_TYPE_FILES_AND_URLS,
};

export const PATH_TYPES: Record<PropertyDetails["path"], number> = {
  file: C.OBS_PATH_FILE,
  save: C.OBS_PATH_FILE_SAVE,
  directory: C.OBS_PATH_DIRECTORY,
};

export const TEXT_TYPES: Record<PropertyDetails["text"], number> = {
  line: C.OBS_TEXT_DEFAULT,
  password: C.OBS_TEXT_PASSWORD,
  multiline: C.OBS_TEXT_MULTILINE,
  info: C.OBS_TEXT_INFO,
};

export const SEVERITIES: Record<PropertyDetails["severity"], number> = {
  normal: C.OBS_TEXT_INFO_NORMAL,
  warning: C.OBS_TEXT_INFO_WARNING,
  error: C.OBS_TEXT_INFO_ERROR,
};

export const BUTTON_TYPES: Record<PropertyDetails["button"], number> = {
  default: C.OBS_BUTTON_DEFAULT,
  url: C.OBS_BUTTON_URL,
};

/** The word that a table has for a libobs constant. */
export function wordFor<Word extends string>(table: Record<Word, number>, code: number): Word {
  const words = Object.keys(table) as Word[];
  const word = words.find((each) => table[each] === code);
  if (word) return word;
  const known = words.map((each) => `${table[each]} (${each})`).join(", ");
  throw new Refusal(`Cannot describe a property with the constant ${code}: it must be one of ${known}`);
}

/** The details of a property of the given type. Of any other, libobs reads and writes nothing. */
export function detailsOf(property: Property | null, type: PropertyType): PropertyDetails | undefined {
  return usable(property) && property.type === type ? property.details : undefined;
}

/** Changes the details of a property, if it is of the given type. */
export function change(
  property: Property | null,
  type: PropertyType,
  changes: Partial<PropertyDetails>,
): void {
  Object.assign(detailsOf(property, type) ?? {}, changes);
}
