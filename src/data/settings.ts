import { LIMITS } from "../base/limits.ts";
import { Refusal } from "../base/refusal.ts";
import { type Json, readJsonObject } from "./json_reader.ts";
import { writeJson } from "./json_writer.ts";

/** Settings, or a plain object of strings, numbers, booleans, arrays and further objects. */
export type SettingsLike = Settings | object;

/** A `bigint` is an integer and a `number` is a real, as in {@linkcode Json}. */
type Value = null | boolean | string | bigint | number | Settings | Value[];

/**
 * Named values over a layer of defaults: libobs's `obs_data`. A getter gives the user's value, else the
 * default. If that is of another type or missing, it gives `""`, `0`, `false` or `null`.
 *
 * ```ts
 * const settings = Settings.from({ text: "Week 3" });
 * settings.setDefaults({ size: 32 });
 * settings.getInt("size"); // 32
 * settings.stringify(); // {"text":"Week 3"}
 * ```
 */
export class Settings {
  /** Made on first use: every source and item has private settings, and most are empty. */
  #values?: Map<string, Value>;
  #defaults?: Settings;

  /** Makes settings of a plain object. Given `Settings`, it returns those, not a copy. */
  static from(values?: SettingsLike | null): Settings {
    if (values instanceof Settings) return values;
    const settings = Settings.#fromPlain(values ?? {}, 0);
    if (settings instanceof Settings) return settings;
    throw new Refusal(`Cannot make settings of ${kindOf(values)}: an object of named values is needed`);
  }

  /** Reads a JSON object exactly. An error names the line. */
  static parse(json: string): Settings {
    return Settings.#fromJson(readJsonObject(json)) as Settings;
  }

  /** The text under `key`. */
  getString(key: string): string {
    const value = this.#get(key);
    return typeof value === "string" ? value : "";
  }

  /** The number under `key`, without its fraction. */
  getInt(key: string): number {
    return Math.trunc(this.getDouble(key)) || 0;
  }

  /** The number under `key`. */
  getDouble(key: string): number {
    const value = this.#get(key);
    return typeof value === "number" || typeof value === "bigint" ? Number(value) : 0;
  }

  /** Whether `true` is under `key`. */
  getBool(key: string): boolean {
    return this.#get(key) === true;
  }

  /** The object under `key`. It is shared, so a change to it shows here. */
  getObject(key: string): Settings | null {
    const value = this.#get(key);
    return value instanceof Settings ? value : null;
  }

  /** The array under `key`, shared. Of an array that holds more than objects, a list of its objects. */
  getArray(key: string): Settings[] | null {
    const value = this.#get(key);
    if (!Array.isArray(value)) return null;
    const isObject = (item: Value) => item instanceof Settings;
    return value.every(isObject) ? value : value.filter(isObject);
  }

  /** Stores text. */
  setString(key: string, value: string): void {
    this.#own.set(key, String(value ?? ""));
  }

  /** Stores an integer, dropping any fraction. A `bigint` stays exact. */
  setInt(key: string, value: number | bigint): void {
    if (typeof value !== "bigint" && !Number.isFinite(value)) {
      throw new Refusal(`Cannot set "${key}" to ${kindOf(value)}: an integer is needed`);
    }
    this.#own.set(key, typeof value === "bigint" ? value : BigInt(Math.trunc(value)));
  }

  /** Stores a real, which is saved as one even if it is whole. */
  setDouble(key: string, value: number): void {
    this.#own.set(key, Number(value));
  }

  /** Stores a boolean. */
  setBool(key: string, value: boolean): void {
    this.#own.set(key, Boolean(value));
  }

  /** Stores an object. `Settings` are shared, not copied. */
  setObject(key: string, value: SettingsLike | null): void {
    this.#own.set(key, value ? Settings.from(value) : null);
  }

  /** Stores an array, shared. */
  setArray(key: string, value: Settings[] | null): void {
    this.#own.set(key, value ?? null);
  }

  /** Stores any plain value. A whole number becomes an integer, and `undefined` changes nothing. */
  set(key: string, value: unknown): void {
    if (value !== undefined) this.#own.set(key, Settings.#fromPlain(value, 1));
  }

  /** Whether `key` has a user's value. A default is none, and nor is `null`. */
  has(key: string): boolean {
    return (this.#values?.get(key) ?? null) !== null;
  }

  /** The keys that would be saved, in the order in which they were first set. */
  keys(): string[] {
    return [...this.#values?.keys() ?? []];
  }

  /** Removes the user's value of `key`, so that its default shows again. */
  delete(key: string): void {
    this.#values?.delete(key);
  }

  /** Removes all the user's values. The defaults stay. */
  clear(): void {
    this.#values?.clear();
  }

  /** Copies in the user's values of `other`. An object replaces the one under its key as a whole. */
  apply(other: SettingsLike): void {
    if (other === this) return;
    for (const [key, value] of Settings.from(other).clone().#values ?? []) this.#own.set(key, value);
  }

  /** A deep copy, defaults included. */
  clone(): Settings {
    return Settings.#copy(this, 0) as Settings;
  }

  /** Adds to the defaults. */
  setDefaults(defaults: SettingsLike): void {
    this.defaults().apply(defaults);
  }

  /** The defaults, as the values of settings of their own. A change to those shows here. */
  defaults(): Settings {
    return this.#defaults ??= new Settings();
  }

  /** A deep, plain copy. Integers past 2^53 are rounded. */
  toObject({ defaults = false }: { defaults?: boolean } = {}): Record<string, unknown> {
    return plain(Settings.#toJson(this, defaults, 0)) as Record<string, unknown>;
  }

  /** The settings as JSON, from which {@linkcode Settings.parse} gives back the same. */
  stringify({ defaults = false, pretty = false }: { defaults?: boolean; pretty?: boolean } = {}): string {
    return writeJson(Settings.#toJson(this, defaults, 0), pretty ? "    " : "");
  }

  /** What `JSON.stringify` writes: the user's values. */
  toJSON(): Record<string, unknown> {
    return this.toObject();
  }

  get #own(): Map<string, Value> {
    return this.#values ??= new Map();
  }

  #get(key: string): Value | undefined {
    return this.#values?.get(key) ?? (this.#defaults && this.#defaults.#values?.get(key));
  }

  static #of<Item>(entries: Iterable<[string, Item]> | undefined, convert: (item: Item) => Value): Settings {
    const settings = new Settings();
    for (const [key, item] of entries ?? []) if (item !== undefined) settings.#own.set(key, convert(item));
    return settings;
  }

  /** Takes over the maps, since a copy of a large collection would only keep the garbage collector busy. */
  static #fromJson(json: Json): Value {
    if (!(json instanceof Map)) return Array.isArray(json) ? json.map(Settings.#fromJson) : json;
    const settings = new Settings();
    const values = settings.#values = json as Map<string, unknown> as Map<string, Value>;
    json.forEach((item, key) => typeof item === "object" && values.set(key, Settings.#fromJson(item)));
    return settings;
  }

  static #fromPlain(value: unknown, depth: number): Value {
    if (value === null || value === undefined) return null;
    if (typeof value === "number") return Number.isSafeInteger(value) ? BigInt(value) : value;
    if (typeof value === "string" || typeof value === "boolean" || typeof value === "bigint") return value;
    if (value instanceof Settings) return value;
    if (value instanceof URL) return value.href;
    const convert = (item: unknown) => Settings.#fromPlain(item, deeper(depth));
    if (Array.isArray(value)) return Array.from(value, convert);
    if (kindOf(value) === "an object") return Settings.#of(Object.entries(value), convert);
    throw new Refusal(`Cannot keep ${kindOf(value)} in settings: they hold only what JSON can`);
  }

  static #copy(value: Value, depth: number): Value {
    const copy = (item: Value) => Settings.#copy(item, deeper(depth));
    if (!(value instanceof Settings)) return Array.isArray(value) ? value.map(copy) : value;
    const settings = Settings.#of(value.#values, copy);
    if (value.#defaults) settings.#defaults = Settings.#of(value.#defaults.#values, copy);
    return settings;
  }

  static #toJson(value: Value, defaults: boolean, depth: number): Json {
    if (value === null || typeof value !== "object") return value;
    const inner = deeper(depth);
    if (Array.isArray(value)) return value.map((item) => Settings.#toJson(item, defaults, inner));
    const members = new Map(value.#values);
    if (defaults && value.#defaults) {
      for (const [key, item] of value.#defaults.#values ?? []) if (!value.has(key)) members.set(key, item);
    }
    return new Map([...members].map(([key, item]) => [key, Settings.#toJson(item, defaults, inner)]));
  }
}

function deeper(depth: number): number {
  if (depth < LIMITS.jsonDepth) return depth + 1;
  throw new Refusal(`Cannot use settings that hold themselves or nest more than ${LIMITS.jsonDepth} deep`);
}

function plain(json: Json): unknown {
  // `fromEntries` defines its keys, so one named `__proto__` stays a key.
  if (json instanceof Map) return Object.fromEntries([...json].map(([key, item]) => [key, plain(item)]));
  if (Array.isArray(json)) return json.map(plain);
  return typeof json === "bigint" ? Number(json) : json;
}

function kindOf(value: unknown): string {
  if (typeof value === "number" || value === undefined) return String(value);
  const kind = Object.prototype.toString.call(value).slice("[object ".length, -1).toLowerCase();
  return `${/^[aeio]/.test(kind) ? "an" : "a"} ${kind}`;
}
