import { isObject } from "../base/is_object.ts";
import type { Property } from "../data/property.ts";
import type { Settings } from "../data/settings.ts";
import { obsColor } from "../studio/shorthands.ts";

type Kind = "bool" | "int" | "float" | "string" | "color" | "object" | "array";

const KINDS: Record<Property["type"], Kind | undefined> = {
  bool: "bool",
  int: "int",
  float: "float",
  text: "string",
  path: "string",
  color: "color",
  color_alpha: "color",
  font: "object",
  editable_list: "array",
  list: undefined,
  group: undefined,
  button: undefined,
};

const WANTED: Record<Kind, string> = {
  bool: "true or false",
  int: "a whole number",
  float: "a number",
  string: "a text",
  color: "a colour such as #ff8800",
  object: "a JSON object",
  array: "a JSON array",
};

/** What a setting of a script takes: told by its property, or else by its default. */
export class SettingType {
  private constructor(private readonly kind: Kind, private readonly property: Property | null) {}

  /** Undefined for a key that has neither, or whose property holds no value. */
  static of(key: string, property: Property | null, defaults: Settings): SettingType | undefined {
    const kind = (property && kindOfProperty(property)) ?? kindOfDefault(key, defaults);
    return kind && new SettingType(kind, property);
  }

  /** What it takes, in words. */
  get wanted(): string {
    const { min, max } = this.#range;
    if (this.#choices.length > 0) {
      return `one of ${this.#choices.map(({ value }) => JSON.stringify(value)).join(", ")}`;
    }
    const limited = Number.isFinite(min) && (min > -(2 ** 31) || max < 2 ** 31 - 1);
    return `${WANTED[this.kind]}${limited ? ` from ${min} to ${max}` : ""}`;
  }

  get secret(): boolean {
    return this.property?.type === "text" && this.property.details.text === "password";
  }

  /** The value that a text stands for. It may still not be acceptable. */
  parse(text: string): unknown {
    const choice = this.#choices.find(({ value }) => String(value) === text) ??
      this.#choices.find(({ label }) => label === text);
    if (choice) return choice.value;
    if (this.kind === "string") return text;
    if (this.kind === "bool") {
      return /^(true|yes|on|1)$/i.test(text) || (/^(false|no|off|0)$/i.test(text) ? false : text);
    }
    try {
      if (this.kind === "color" && text.startsWith("#")) return obsColor(text);
      if (this.kind !== "object" && this.kind !== "array") return text.trim() === "" ? text : Number(text);
      const value = JSON.parse(text);
      // An editable list holds objects, which nobody wants to type.
      return Array.isArray(value)
        ? value.map((each) => typeof each === "string" ? { value: each } : each)
        : value;
    } catch {
      return text;
    }
  }

  accepts(value: unknown): boolean {
    const { kind } = this;
    if (this.#choices.length > 0) return this.#choices.some((choice) => choice.value === value);
    if (kind === "bool") return typeof value === "boolean";
    if (kind === "string") return typeof value === "string";
    if (kind === "object") return isObject(value);
    if (kind === "array") return Array.isArray(value) && value.every(isObject);
    const { min, max } = this.#range;
    if (typeof value !== "number" || !(kind === "float" ? Number.isFinite(value) : Number.isInteger(value))) {
      return false;
    }
    return value >= min && value <= max;
  }

  get #range(): { min: number; max: number } {
    const { type, details } = this.property ?? {};
    return details && (type === "int" || type === "float") ? details : { min: -Infinity, max: Infinity };
  }

  /** A list of sources is empty in a show that has yet to make them, and then takes any name. */
  get #choices(): Property["items"] {
    if (this.property?.type !== "list" || this.property.details.list === "editable") return [];
    return this.property.items.filter(({ disabled }) => !disabled);
  }
}

function kindOfProperty({ type, details }: Property): Kind | undefined {
  if (type === "list") return details.format;
  if (type === "group") return details.checkable ? "bool" : undefined;
  return type === "text" && details.text === "info" ? undefined : KINDS[type];
}

function kindOfDefault(key: string, defaults: Settings): Kind | undefined {
  const value = defaults.toObject()[key];
  if (!defaults.has(key)) return;
  if (typeof value === "boolean") return "bool";
  if (typeof value === "string") return "string";
  if (typeof value !== "number") return Array.isArray(value) ? "array" : "object";
  // Only its JSON tells a real 1.0 from the integer 1.
  const alone = defaults.clone();
  for (const other of alone.keys()) if (other !== key) alone.delete(other);
  return /:\s*-?\d+\s*}$/.test(alone.stringify()) ? "int" : "float";
}
