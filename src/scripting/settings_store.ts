import { basename, extname } from "node:path";
import { fileURLToPath } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { exists } from "../base/exists.ts";
import { Refusal } from "../base/refusal.ts";
import { Settings } from "../data/settings.ts";
import { readSettingsFile, writeSettingsFile } from "../data/settings_file.ts";
import type { SceneCollection } from "../studio/collection/scene_collection.ts";
import { scriptName } from "./calling_script.ts";

const VERSION = 1;
const FILE_OPTIONS = {
  backup: ".bak",
  problem: (file: Settings): string | undefined =>
    file.getInt("version") > 0 && file.getObject("settings")
      ? undefined
      : 'it lacks a "version" or "settings"',
};

/** The saved settings of `show.ts`: `show.settings.json` beside it. A script on the web has none. */
export class SettingsStore {
  readonly #path?: string;
  readonly #stem: string;

  constructor(script: URL) {
    this.#stem = stemOf(scriptName(script));
    if (script.protocol !== "file:") return;
    const path = fileURLToPath(script);
    this.#path = `${path.slice(0, path.length - extname(path).length)}.settings.json`;
  }

  /** Its own values, over those that OBS left in the collection for a script of this name in any language. */
  read(collection: SceneCollection | null): Settings {
    const entry = collection?.modules.getArray("scripts-tool")
      ?.find((each) => stemOf(each.getString("path").replaceAll("\\", "/")) === this.#stem);
    const values = entry?.getObject("settings")?.clone() ?? new Settings();
    values.apply(this.#readFile());
    return values;
  }

  /** Stores what differs between two states of the settings. With no difference, it writes nothing. */
  write(before: Settings, after: Settings): void {
    const [old, now] = [before.toObject(), after.toObject()];
    const changed = [...new Set([...before.keys(), ...after.keys()])]
      .filter((key) => !isDeepStrictEqual(old[key], now[key]));
    if (!this.#path || changed.length === 0) return;
    const [settings, changes] = [this.#readFile(), after.clone()];
    for (const key of changes.keys()) if (!changed.includes(key)) changes.delete(key);
    for (const key of changed) settings.delete(key);
    settings.apply(changes);
    // A script may keep a password here.
    writeSettingsFile(this.#path, Settings.from({ version: VERSION, settings }), {
      ...FILE_OPTIONS,
      pretty: true,
      mode: 0o600,
    });
  }

  #readFile(): Settings {
    if (!this.#path || !exists(this.#path)) return new Settings();
    const file = readSettingsFile(this.#path, FILE_OPTIONS);
    const version = file.getInt("version");
    if (version <= VERSION) return file.getObject("settings")!;
    throw new Refusal(
      `Cannot load "${this.#path}": its version is ${version}, so it needs a newer Showrunner`,
    );
  }
}

function stemOf(path: string): string {
  return basename(path, extname(path));
}
