import { log } from "../base/log.ts";
import { hideSecret } from "../base/secrets.ts";
import { suggestion } from "../base/suggestion.ts";
import { Properties } from "../data/properties.ts";
import { Settings } from "../data/settings.ts";
import type { ScriptHooks } from "./script_hooks.ts";
import { SettingType } from "./setting_type.ts";
import { WrongCall } from "./wrong_call.ts";

/** The settings of one version of a script, and what they may be. */
export class ScriptSettings {
  readonly values: Settings = new Settings();
  #properties?: Properties;

  private constructor(private readonly scriptName: string, private readonly hooks: ScriptHooks) {}

  static async withDefaults(scriptName: string, hooks: ScriptHooks): Promise<ScriptSettings> {
    const settings = new ScriptSettings(scriptName, hooks);
    await hooks.script_defaults?.(settings.values);
    return settings;
  }

  /** Asks the script for its properties anew. Until then, only the defaults tell the types. */
  async describe(): Promise<Properties> {
    this.#properties = Properties.from(await this.hooks.script_properties?.() ?? {});
    this.#properties.applySettings(this.values);
    return this.#properties;
  }

  /** The keys that can be set. */
  get keys(): string[] {
    const named = [...this.#properties?.all().map(({ name }) => name) ?? [], ...this.#defaults.keys()];
    return [...new Set(named)].filter((key) => this.typeOf(key));
  }

  typeOf(key: string): SettingType | undefined {
    return SettingType.of(key, this.#properties?.get(key) ?? null, this.#defaults);
  }

  /** Takes saved values. Those that it has no type for are the script's own notes, and are kept. */
  restore(saved: Settings): void {
    const accepted = saved.clone();
    for (const [key, value] of Object.entries(saved.toObject())) {
      const type = this.typeOf(key);
      if (type?.secret) hideSecret(String(value));
      if (!type || type.accepts(value)) continue;
      log.warning(`[${this.scriptName}] The saved "${key}" is not ${type.wanted}, so its default is used`);
      accepted.delete(key);
    }
    this.values.apply(accepted);
  }

  /** Sets those of the values that it has a type for, or none if one is wrong. A text is read as that type. */
  set(values: Record<string, unknown>): void {
    const known = Object.entries(values).flatMap(([key, given]) => {
      const type = this.typeOf(key);
      if (!type) return [];
      const value = typeof given === "string" ? type.parse(given) : given;
      if (type.secret) hideSecret(String(value));
      if (type.accepts(value)) return [[key, value] as const];
      throw new WrongCall(
        `Cannot set "${key}" of ${this.scriptName} to ${JSON.stringify(given)}: it takes ${type.wanted}`,
      );
    });
    for (const [key, value] of known) this.values.set(key, value);
  }

  get #defaults(): Settings {
    return this.values.defaults();
  }
}

/** Refuses a key that no script has. */
export function assertKnownKeys(values: Record<string, unknown>, known: readonly string[]): void {
  const unknown = Object.keys(values).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  const hint = suggestion(unknown, known) ||
    (known.length > 0 ? `: use ${known.join(", ")}` : ": there are no settings");
  throw new WrongCall(`Unknown setting "${unknown}"${hint}`);
}
