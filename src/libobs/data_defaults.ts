import { Settings } from "../data/settings.ts";
import { accepted, usable } from "./handle.ts";

/** New settings whose values are the defaults of `data`. */
export function obs_data_get_defaults(data: Settings | null): Settings {
  return usable(data) ? data.defaults().clone() : new Settings();
}

/** Whether a key has a default. */
export function obs_data_has_default_value(data: Settings | null, key: string): boolean {
  return usable(data) && data.defaults().has(key);
}

/** Makes a text the default of a key. */
export function obs_data_set_default_string(data: Settings | null, key: string, value: string): void {
  if (usable(data)) data.defaults().setString(key, value);
}

/** The text that is a key's default, else `""`. */
export function obs_data_get_default_string(data: Settings | null, key: string): string {
  return usable(data) ? data.defaults().getString(key) : "";
}

/** Makes an integer the default of a key. */
export function obs_data_set_default_int(data: Settings | null, key: string, value: number | bigint): void {
  if (usable(data)) accepted(() => data.defaults().setInt(key, value));
}

/** The integer that is a key's default, else `0`. */
export function obs_data_get_default_int(data: Settings | null, key: string): number {
  return usable(data) ? data.defaults().getInt(key) : 0;
}

/** Makes a real the default of a key. */
export function obs_data_set_default_double(data: Settings | null, key: string, value: number): void {
  if (usable(data)) data.defaults().setDouble(key, value);
}

/** The real that is a key's default, else `0`. */
export function obs_data_get_default_double(data: Settings | null, key: string): number {
  return usable(data) ? data.defaults().getDouble(key) : 0;
}

/** Makes a flag the default of a key. */
export function obs_data_set_default_bool(data: Settings | null, key: string, value: boolean): void {
  if (usable(data)) data.defaults().setBool(key, value);
}

/** The flag that is a key's default, else `false`. */
export function obs_data_get_default_bool(data: Settings | null, key: string): boolean {
  return usable(data) && data.defaults().getBool(key);
}

/** Makes an object the default of a key. */
export function obs_data_set_default_obj(data: Settings | null, key: string, value: Settings | null): void {
  if (usable(data)) data.defaults().setObject(key, value);
}

/** The object that is a key's default, else `null`. */
export function obs_data_get_default_obj(data: Settings | null, key: string): Settings | null {
  return usable(data) ? data.defaults().getObject(key) : null;
}

/** Makes an array the default of a key. */
export function obs_data_set_default_array(
  data: Settings | null,
  key: string,
  value: Settings[] | null,
): void {
  if (usable(data)) data.defaults().setArray(key, value);
}

/** The array that is a key's default, else `null`. */
export function obs_data_get_default_array(data: Settings | null, key: string): Settings[] | null {
  return usable(data) ? data.defaults().getArray(key) : null;
}
