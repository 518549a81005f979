import { attempt, Owner } from "../base/owner.ts";
import type { Properties } from "./properties.ts";
import type { ListValue, PropertySpec, PropertyType } from "./property_spec.ts";
import type { Settings } from "./settings.ts";

/** One choice of a list. */
export interface ListItem {
  /** The name that people see. */
  label: string;
  /** What the setting becomes. */
  value: ListValue;
  /** Whether it is shown but cannot be chosen. */
  disabled: boolean;
}

/** A property's description with every blank filled in. */
export type PropertyDetails = Required<
  Omit<PropertySpec, "type" | "options" | "properties" | "clicked" | "modified">
>;

const INT_LIMIT = 2 ** 31 - 1;

/** The description of one setting, as a member of {@linkcode Properties}. */
export class Property {
  /** The kind of control. */
  readonly type: PropertyType;
  /** The label, the limits and the rest. They may be changed. */
  readonly details: PropertyDetails;
  /** A list's choices. They may be changed. */
  readonly items: ListItem[];
  #modified?: (settings: Settings) => unknown;
  readonly #clicked?: (target: unknown) => unknown;

  /** @ignore */
  constructor(
    /** The properties that this one is a member of. */
    readonly parent: Properties,
    /** The key of the setting. */
    readonly name: string,
    spec: PropertySpec,
    /** A group's members. */
    readonly content: Properties | null,
  ) {
    const { type, options = [], properties: _, clicked, modified, ...given } = spec;
    this.type = type;
    this.items = options.map((option) => {
      const [label, value] = typeof option === "object" ? option : [String(option), option];
      return { label, value, disabled: false };
    });
    const stated = Object.entries(given).filter(([, value]) => value !== undefined);
    this.details = { ...usualDetails(spec, this.items), ...Object.fromEntries(stated) };
    this.onModified(modified);
    this.#clicked = clicked && this.#guarded(`the button "${name}"`, clicked);
  }

  /** The property after this one, in the same group. */
  get next(): Property | null {
    const siblings = [...this.parent];
    const index = siblings.indexOf(this);
    return index < 0 ? null : siblings[index + 1] ?? null;
  }

  /** Replaces the function that hears of changes to the setting. */
  onModified(callback: PropertySpec["modified"] | null): void {
    this.#modified = callback
      ? this.#guarded(`the modified callback of "${this.name}"`, callback)
      : undefined;
  }

  /** Tells the property that its setting changed. True if the properties must be shown anew. */
  modified(settings: Settings): boolean {
    return this.#modified?.(settings) === true;
  }

  /** Presses a button, on behalf of `target`. True if the properties must be shown anew. */
  click(target?: unknown): boolean {
    return this.#clicked?.(target) === true;
  }

  /** Not registered with its owner, which would then keep every list of properties that it ever made. */
  #guarded<Last>(
    what: string,
    callback: (properties: Properties, property: Property, last: Last) => unknown,
  ): (last: Last) => unknown {
    const owner = Owner.current;
    return (last) => attempt(owner, what, () => callback(this.parent.root, this, last));
  }
}

function usualDetails({ type, url }: PropertySpec, items: ListItem[]): PropertyDetails {
  return {
    label: "",
    help: "",
    visible: true,
    enabled: true,
    min: -INT_LIMIT - 1,
    max: INT_LIMIT,
    step: type === "float" ? 0.01 : 1,
    slider: false,
    suffix: "",
    text: "line",
    monospace: false,
    severity: "normal",
    wordWrap: true,
    path: "file",
    filter: "",
    defaultPath: "",
    list: "dropdown",
    format: formatOf(items.map((item) => item.value)),
    entries: "strings",
    button: url ? "url" : "default",
    url: "",
    checkable: false,
  };
}

function formatOf(values: ListValue[]): PropertyDetails["format"] {
  if (typeof values[0] === "number") return values.every(Number.isInteger) ? "int" : "float";
  return typeof values[0] === "boolean" ? "bool" : "string";
}
