import type { Properties } from "./properties.ts";
import type { Property } from "./property.ts";
import type { Settings } from "./settings.ts";

/** The kind of control that edits a setting. */
export type PropertyType =
  | "bool"
  | "int"
  | "float"
  | "text"
  | "path"
  | "list"
  | "color"
  | "color_alpha"
  | "font"
  | "editable_list"
  | "button"
  | "group";

/** What a choice in a list stands for. */
export type ListValue = string | number | boolean;

/** Hears that a setting changed. It returns true if it changed the properties in turn. */
export type ModifiedCallback = (properties: Properties, property: Property, settings: Settings) => unknown;

/** Hears that a button was pressed, on behalf of `target`. It returns true if it changed the properties. */
export type ClickedCallback = (properties: Properties, property: Property, target: unknown) => unknown;

/** Describes one setting to whoever edits it. Each type reads the members that name it. */
export interface PropertySpec {
  /** The kind of control. */
  type: PropertyType;
  /** The name that people see. */
  label: string;
  /** A longer explanation. */
  help?: string;
  /** False hides the control. */
  visible?: boolean;
  /** False greys the control out. */
  enabled?: boolean;
  /** int, float: the lowest value. */
  min?: number;
  /** int, float: the highest value. */
  max?: number;
  /** int, float: the distance between values. */
  step?: number;
  /** int, float: shows a slider. */
  slider?: boolean;
  /** int, float: the unit. */
  suffix?: string;
  /** text: how it is shown. `"info"` is only read. */
  text?: "line" | "password" | "multiline" | "info";
  /** text: uses a font of fixed width. */
  monospace?: boolean;
  /** text of the kind `"info"`: how serious it is. */
  severity?: "normal" | "warning" | "error";
  /** text of the kind `"info"`: false keeps long lines whole. */
  wordWrap?: boolean;
  /** path: what is chosen. */
  path?: "file" | "save" | "directory";
  /** path, editable_list: the files on offer, as in `Images (*.png *.jpg)`. */
  filter?: string;
  /** path, editable_list: where browsing starts. */
  defaultPath?: string;
  /** list: the choices, as values or as pairs of a label and a value. */
  options?: readonly (ListValue | readonly [label: string, value: ListValue])[];
  /** list: how it is shown. `"editable"` takes other text too. */
  list?: "editable" | "dropdown" | "radio";
  /** list: the type of its values. By default, that of its options. */
  format?: "int" | "float" | "string" | "bool";
  /** editable_list: what its entries are. */
  entries?: "strings" | "files" | "files_and_urls";
  /** button: what it does. By default it opens `url` if there is one. */
  button?: "default" | "url";
  /** button: the address that it opens. */
  url?: string;
  /** button: called when it is pressed. */
  clicked?: ClickedCallback;
  /** group: has a check box, which is a boolean setting under the group's name. */
  checkable?: boolean;
  /** group: its members. */
  properties?: PropertySpecs | Properties;
  /** Called when the setting changes. */
  modified?: ModifiedCallback;
}

/** Properties by the key of the setting that each edits, in the order shown. */
export type PropertySpecs = Record<string, PropertySpec>;
