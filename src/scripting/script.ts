import { log } from "../base/log.ts";
import type { Properties } from "../data/properties.ts";
import { Settings } from "../data/settings.ts";
import { Studio } from "../studio/studio.ts";
import { scriptName } from "./calling_script.ts";
import { scriptFailure } from "./script_failure.ts";
import { assertKnownKeys } from "./script_settings.ts";
import { ScriptVersion } from "./script_version.ts";
import { SettingsStore } from "./settings_store.ts";

/** A script in a `ScriptHost`. It owns the timers, listeners, hotkeys and types that it registers. */
export class Script {
  /** The name of its file, which stands beside its lines in the log. */
  readonly name: string;
  readonly #store: SettingsStore;
  #version: ScriptVersion;
  /** The settings as they were at the start or the last save. Only what differs from them is stored. */
  #baseline = new Settings();
  #reloading: Promise<unknown> = Promise.resolve();
  #unloading?: Promise<void>;

  /**
   * A `ScriptHost` makes it.
   * @ignore
   */
  constructor(
    /** Where it was loaded from. */
    readonly url: URL,
    private readonly overrides: Record<string, unknown>,
    private readonly quit: (exitCode: number) => void,
  ) {
    this.name = scriptName(url);
    this.#store = new SettingsStore(url);
    this.#version = new ScriptVersion(url, quit);
  }

  /** Whether it exports any hook. A module that does not just runs. */
  get hasHooks(): boolean {
    return this.#version.hasHooks;
  }

  /** Whether it has yet to be unloaded. */
  get loaded(): boolean {
    return !this.#unloading;
  }

  /** The settings that its hooks get. Change them through `update`. */
  get settings(): Settings {
    return this.#version.settings.values;
  }

  /** What its `script_description` says. */
  description(): Promise<string> {
    return this.#version.description();
  }

  /** What its `script_properties` says. */
  properties(): Promise<Properties> {
    return this.#version.properties();
  }

  /** Checks and sets some settings, and calls `script_update`. They are saved with the script. */
  async update(changes: Record<string, unknown>): Promise<void> {
    await this.properties();
    assertKnownKeys(changes, this.#version.settings.keys);
    this.#version.settings.set(changes);
    await this.#version.call("script_update");
  }

  /** Calls `script_save`, and stores the settings that have changed. Unloading does this too. */
  async save(): Promise<void> {
    await this.#version.call("script_save");
    this.#keep(this.settings);
  }

  /** Replaces it with what its file holds now. If that does not load, this rejects and the old one goes on. */
  reload(): Promise<void> {
    const reloaded = this.#reloading.then(() => this.#replace());
    this.#reloading = reloaded.catch(() => {});
    return reloaded;
  }

  /** Calls `script_save` and `script_unload`, and takes back all that it has registered. */
  unload(): Promise<void> {
    return this.#unloading ??= (async () => {
      using version = this.#version;
      await version.stop((values) => this.#keep(values));
    })();
  }

  /**
   * What each setting takes, and its value.
   * @ignore
   */
  describeSettings(): { key: string; wanted: string; secret: boolean }[] {
    const { settings } = this.#version;
    return settings.keys.map((key) => {
      const { wanted, secret } = settings.typeOf(key)!;
      return { key, wanted, secret };
    });
  }

  /**
   * Imports it and works out its settings.
   * @ignore
   */
  async prepare(): Promise<void> {
    await this.#naming(async () => {
      await this.#version.import();
      await this.#settle(this.#version);
    });
    this.#baseline = this.settings.clone();
  }

  /** @ignore */
  async start(): Promise<void> {
    if (this.loaded) await this.#naming(() => this.#version.start());
  }

  /** Layers the saved values and the overrides over the defaults. */
  async #settle(version: ScriptVersion): Promise<void> {
    if (!version.hasHooks || !this.loaded) return;
    const saved = this.#store.read(Studio.current.collection);
    if (saved.keys().length + Object.keys(this.overrides).length > 0) await version.properties();
    version.settings.restore(saved);
    version.settings.set(this.overrides);
  }

  async #replace(): Promise<void> {
    if (!this.loaded) return;
    const old = this.#version;
    const next = new ScriptVersion(this.url, this.quit, old);
    using stack = new DisposableStack();
    stack.use(next);
    await this.#naming(() => next.import());
    await old.stop((values) => this.#keep(values));
    if (!this.loaded) return;
    const baseline = this.#baseline;
    try {
      this.#version = next;
      await this.#naming(() => this.#settle(next));
      this.#baseline = this.settings.clone();
      await this.start();
    } catch (thrown) {
      [this.#version, this.#baseline] = [old, baseline];
      if (!this.loaded) stack.use(old);
      await this.start();
      throw thrown;
    }
    stack.move();
    old[Symbol.dispose]();
    log.info(`Reloaded ${this.name}`);
  }

  #keep(values: Settings): void {
    this.#store.write(this.#baseline, values);
    this.#baseline = values.clone();
  }

  async #naming(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (thrown) {
      throw scriptFailure(this.url, thrown);
    }
  }
}
