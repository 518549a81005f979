import { Settings } from "../data/settings.ts";
import { readSettingsFile, writeSettingsFile } from "../data/settings_file.ts";
import { dotted } from "./extension.ts";
import { accepted, orElse, usable } from "./handle.ts";

const lastJson = new WeakMap<Settings, string>();

/** Reads settings from JSON. Null if it is malformed. */
export function obs_data_create_from_json(json: string): Settings | null {
  return orElse(null, () => Settings.parse(json ?? ""));
}

/** Reads settings from a JSON file. Null if that fails. */
export function obs_data_create_from_json_file(path: string): Settings | null {
  return orElse(null, () => readSettingsFile(path));
}

/** Reads settings from a JSON file, or else from its backup. Null if both fail. */
export function obs_data_create_from_json_file_safe(
  path: string,
  backupExtension: string | null,
): Settings | null {
  return orElse(null, () => readSettingsFile(path, { backup: dotted(backupExtension) }));
}

/** The user's values as JSON on one line. */
export function obs_data_get_json(data: Settings | null): string | null {
  return json(data, {});
}

/** The user's values and the defaults as JSON on one line. */
export function obs_data_get_json_with_defaults(data: Settings | null): string | null {
  return json(data, { defaults: true });
}

/** The user's values as indented JSON. */
export function obs_data_get_json_pretty(data: Settings | null): string | null {
  return json(data, { pretty: true });
}

/** The user's values and the defaults as indented JSON. */
export function obs_data_get_json_pretty_with_defaults(data: Settings | null): string | null {
  return json(data, { pretty: true, defaults: true });
}

/** What an `obs_data_get_json*` function last gave for these settings, or null. */
export function obs_data_get_last_json(data: Settings | null): string | null {
  return usable(data) ? lastJson.get(data) ?? null : null;
}

/** Writes the user's values to a JSON file, atomically. False if that fails. */
export function obs_data_save_json(data: Settings | null, path: string): boolean {
  return usable(data) && accepted(() => writeSettingsFile(path, data));
}

/** Writes a JSON file by way of a temporary one, and keeps the previous content as a backup. */
export function obs_data_save_json_safe(
  data: Settings | null,
  path: string,
  temporaryExtension: string | null,
  backupExtension?: string | null,
): boolean {
  const options = { temporary: dotted(temporaryExtension), backup: dotted(backupExtension) };
  return usable(data) && accepted(() => writeSettingsFile(path, data, options));
}

function json(data: Settings | null, options: { defaults?: boolean; pretty?: boolean }): string | null {
  if (!usable(data)) return null;
  const text = orElse(null, () => data.stringify(options));
  if (text !== null) lastJson.set(data, text);
  return text;
}
