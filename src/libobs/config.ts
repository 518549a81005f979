import type { Config } from "../studio/profile/config.ts";
import { dotted } from "./extension.ts";
import { accepted, usable } from "./handle.ts";

/** The file was saved. */
export const CONFIG_SUCCESS = 0;
/** The file could not be saved. */
export const CONFIG_ERROR: number = -2;

/** A text, else its default, else null. */
export function config_get_string(config: Config | null, section: string, key: string): string | null {
  return usable(config) ? config.getString(section, key) : null;
}

/** Stores a text. */
export function config_set_string(
  config: Config | null,
  section: string,
  key: string,
  value: string | null,
): void {
  if (usable(config)) accepted(() => config.set(section, key, value ?? ""));
}

/** The default of a text, else null. */
export function config_get_default_string(
  config: Config | null,
  section: string,
  key: string,
): string | null {
  return usable(config) ? config.defaults().getString(section, key) : null;
}

/** Sets the default of a text. */
export function config_set_default_string(
  config: Config | null,
  section: string,
  key: string,
  value: string | null,
): void {
  if (usable(config)) accepted(() => config.defaults().set(section, key, value ?? ""));
}

/** A whole number, else its default, else 0. */
export function config_get_int(config: Config | null, section: string, key: string): number {
  return usable(config) ? config.getInt(section, key) : 0;
}

/** Stores a whole number. */
export function config_set_int(config: Config | null, section: string, key: string, value: number): void {
  if (usable(config)) accepted(() => config.set(section, key, Math.trunc(value)));
}

/** The default of a whole number, else 0. */
export function config_get_default_int(config: Config | null, section: string, key: string): number {
  return usable(config) ? config.defaults().getInt(section, key) : 0;
}

/** Sets the default of a whole number. */
export function config_set_default_int(
  config: Config | null,
  section: string,
  key: string,
  value: number,
): void {
  if (usable(config)) accepted(() => config.defaults().set(section, key, Math.trunc(value)));
}

/** A whole number that is not negative, else its default, else 0. */
export function config_get_uint(config: Config | null, section: string, key: string): number {
  return usable(config) ? Math.max(0, config.getInt(section, key)) : 0;
}

/** Stores a whole number that is not negative. */
export function config_set_uint(config: Config | null, section: string, key: string, value: number): void {
  if (usable(config)) accepted(() => config.set(section, key, Math.trunc(value)));
}

/** The default of a whole number that is not negative, else 0. */
export function config_get_default_uint(config: Config | null, section: string, key: string): number {
  return usable(config) ? Math.max(0, config.defaults().getInt(section, key)) : 0;
}

/** Sets the default of a whole number that is not negative. */
export function config_set_default_uint(
  config: Config | null,
  section: string,
  key: string,
  value: number,
): void {
  if (usable(config)) accepted(() => config.defaults().set(section, key, Math.trunc(value)));
}

/** A flag, else its default, else false. */
export function config_get_bool(config: Config | null, section: string, key: string): boolean {
  return usable(config) && config.getBool(section, key);
}

/** Stores a flag. */
export function config_set_bool(config: Config | null, section: string, key: string, value: boolean): void {
  if (usable(config)) accepted(() => config.set(section, key, Boolean(value)));
}

/** The default of a flag, else false. */
export function config_get_default_bool(config: Config | null, section: string, key: string): boolean {
  return usable(config) && config.defaults().getBool(section, key);
}

/** Sets the default of a flag. */
export function config_set_default_bool(
  config: Config | null,
  section: string,
  key: string,
  value: boolean,
): void {
  if (usable(config)) accepted(() => config.defaults().set(section, key, Boolean(value)));
}

/** A real, else its default, else 0. */
export function config_get_double(config: Config | null, section: string, key: string): number {
  return usable(config) ? config.getDouble(section, key) : 0;
}

/** Stores a real. */
export function config_set_double(config: Config | null, section: string, key: string, value: number): void {
  if (usable(config)) accepted(() => config.set(section, key, value));
}

/** The default of a real, else 0. */
export function config_get_default_double(config: Config | null, section: string, key: string): number {
  return usable(config) ? config.defaults().getDouble(section, key) : 0;
}

/** Sets the default of a real. */
export function config_set_default_double(
  config: Config | null,
  section: string,
  key: string,
  value: number,
): void {
  if (usable(config)) accepted(() => config.defaults().set(section, key, value));
}

/** Whether a key has a value other than its default. */
export function config_has_user_value(config: Config | null, section: string, key: string): boolean {
  return usable(config) && config.has(section, key);
}

/** Whether a key has a default. */
export function config_has_default_value(config: Config | null, section: string, key: string): boolean {
  return usable(config) && config.defaults().has(section, key);
}

/** Removes a value, so that its default shows again. False if there was none. */
export function config_remove_value(config: Config | null, section: string, key: string): boolean {
  return usable(config) && config.delete(section, key);
}

/** Writes the file atomically. Returns `CONFIG_SUCCESS` or `CONFIG_ERROR`. */
export function config_save(config: Config | null): number {
  return config_save_safe(config, null);
}

/** Writes the file by way of a temporary one, and keeps the previous content as a backup. */
export function config_save_safe(
  config: Config | null,
  temporaryExtension: string | null,
  backupExtension?: string | null,
): number {
  const options = { temporary: dotted(temporaryExtension), backup: dotted(backupExtension) };
  return usable(config) && accepted(() => config.save(options)) ? CONFIG_SUCCESS : CONFIG_ERROR;
}
