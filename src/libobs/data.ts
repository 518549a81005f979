import type { Vec2 } from "../base/geometry.ts";
import { Settings } from "../data/settings.ts";
import { accepted, filled, usable } from "./handle.ts";

/** Makes empty settings. */
export function obs_data_create(): Settings {
  return new Settings();
}

/** Does nothing: settings are garbage-collected. */
export function obs_data_addref(_data: Settings | null): void {}

/** Does nothing: settings are garbage-collected. */
export function obs_data_release(_data: Settings | null): void {}

/** Copies the user's values of `other` into `data`. */
export function obs_data_apply(data: Settings | null, other: Settings | null): void {
  if (usable(data) && usable(other)) accepted(() => data.apply(other));
}

/** Removes a key's value and its default. */
export function obs_data_erase(data: Settings | null, key: string): void {
  if (!usable(data)) return;
  data.delete(key);
  data.defaults().delete(key);
}

/** Removes all the user's values. The defaults stay. */
export function obs_data_clear(data: Settings | null): void {
  if (usable(data)) data.clear();
}

/** Whether a key has a value other than its default. */
export function obs_data_has_user_value(data: Settings | null, key: string): boolean {
  return usable(data) && data.has(key);
}

/** Stores a text. */
export function obs_data_set_string(data: Settings | null, key: string, value: string): void {
  if (usable(data)) data.setString(key, value);
}

/** The text under a key, else its default, else `""`. */
export function obs_data_get_string(data: Settings | null, key: string): string {
  return usable(data) ? data.getString(key) : "";
}

/** Stores an integer. */
export function obs_data_set_int(data: Settings | null, key: string, value: number | bigint): void {
  if (usable(data)) accepted(() => data.setInt(key, value));
}

/** The integer under a key, else its default, else `0`. */
export function obs_data_get_int(data: Settings | null, key: string): number {
  return usable(data) ? data.getInt(key) : 0;
}

/** Stores a real. */
export function obs_data_set_double(data: Settings | null, key: string, value: number): void {
  if (usable(data)) data.setDouble(key, value);
}

/** The real under a key, else its default, else `0`. */
export function obs_data_get_double(data: Settings | null, key: string): number {
  return usable(data) ? data.getDouble(key) : 0;
}

/** Stores a flag. */
export function obs_data_set_bool(data: Settings | null, key: string, value: boolean): void {
  if (usable(data)) data.setBool(key, value);
}

/** The flag under a key, else its default, else `false`. */
export function obs_data_get_bool(data: Settings | null, key: string): boolean {
  return usable(data) && data.getBool(key);
}

/** Stores an object, which is shared and not copied. */
export function obs_data_set_obj(data: Settings | null, key: string, value: Settings | null): void {
  if (usable(data)) data.setObject(key, value);
}

/** The object under a key, else its default, else `null`. */
export function obs_data_get_obj(data: Settings | null, key: string): Settings | null {
  return usable(data) ? data.getObject(key) : null;
}

/** Stores an array, which is shared and not copied. */
export function obs_data_set_array(data: Settings | null, key: string, value: Settings[] | null): void {
  if (usable(data)) data.setArray(key, value);
}

/** The array under a key, else its default, else `null`. */
export function obs_data_get_array(data: Settings | null, key: string): Settings[] | null {
  return usable(data) ? data.getArray(key) : null;
}

/** Stores a point, as an object with the reals `x` and `y`. */
export function obs_data_set_vec2(data: Settings | null, key: string, { x, y }: Vec2): void {
  const point = new Settings();
  point.setDouble("x", x);
  point.setDouble("y", y);
  obs_data_set_obj(data, key, point);
}

/** The point under a key. If there is none, `out` keeps what it holds. */
export function obs_data_get_vec2(data: Settings | null, key: string, out?: Partial<Vec2> | null): Vec2 {
  const point = obs_data_get_obj(data, key);
  return filled(out, { x: point?.getDouble("x") ?? out?.x ?? 0, y: point?.getDouble("y") ?? out?.y ?? 0 });
}
