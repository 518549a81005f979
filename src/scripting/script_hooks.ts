import type { Properties } from "../data/properties.ts";
import type { PropertySpecs } from "../data/property_spec.ts";
import type { Settings } from "../data/settings.ts";

/** What a script may export. Each is optional, and may be async. */
export interface ScriptHooks {
  /** Says what the script does, for `--help`. */
  script_description?(): string | Promise<string>;
  /** Sets the default values on `settings`. It comes first. */
  script_defaults?(settings: Settings): unknown;
  /** Describes the settings, which are checked against this. It may come before `script_load`. */
  script_properties?(): Properties | PropertySpecs | null | Promise<Properties | PropertySpecs | null>;
  /** Starts the script. */
  script_load?(settings: Settings): unknown;
  /** Comes once after `script_load`, and after each change of the settings. */
  script_update?(settings: Settings): unknown;
  /** Comes before each frame, with the time since the last. */
  script_tick?(seconds: number): unknown;
  /** Comes before `script_unload`. What it changes in `settings` is there at the next start. */
  script_save?(settings: Settings): unknown;
  /** Ends the script, while the outputs still run. */
  script_unload?(): unknown;
}

const HOOK = /\bscript_(description|defaults|properties|load|update|tick|save|unload)\b/;
// Only those that begin a line: elsewhere the same marks may stand in a string.
const COMMENTS = /^[ \t]*(\/\/.*|\/\*[^`]*?\*\/)/gm;

export function hasHooks(module: object): boolean {
  return Object.keys(module).some((name) => HOOK.test(name));
}

/** Importing a module without hooks runs its whole show, so this must be told from its text. */
export function mayHaveHooks(text: string): boolean {
  const code = text.replace(COMMENTS, "");
  return (/\bexport\b/.test(code) && HOOK.test(code)) || /\bexport\s*\*\s*from\b/.test(code);
}
