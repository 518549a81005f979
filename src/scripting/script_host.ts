import { Owner } from "../base/owner.ts";
import { Refusal } from "../base/refusal.ts";
import { core } from "../core/running.ts";
import type { Frontend } from "../studio/frontend/frontend.ts";
import type { Studio } from "../studio/studio.ts";
import { Script } from "./script.ts";
import { locateScript } from "./script_location.ts";
import { assertKnownKeys } from "./script_settings.ts";
import { watchScript } from "./watch_script.ts";

/** How scripts are loaded. */
export interface LoadOptions {
  /** Settings for this run only. Each goes to every script that has its key, and a text is read as its type. */
  set?: Record<string, unknown>;
  /** Whether a script is reloaded when its file changes. */
  watch?: boolean;
}

/**
 * Runs scripts that export OBS's hooks. They are unloaded when it closes, or before the engine stops.
 *
 * ```ts ignore
 * await using studio = await Studio.open();
 * await using host = new ScriptHost(studio);
 * await host.load(["countdown.ts"], { set: { minutes: 5 } });
 * Deno.exitCode = await host.finished;
 * ```
 */
export class ScriptHost implements AsyncDisposable {
  static readonly #open = new Set<ScriptHost>();
  readonly #core = core();
  readonly #frontend: Frontend;
  readonly #finished = Promise.withResolvers<number>();
  readonly #watchers = new DisposableStack();
  readonly #farewell = (): Promise<void> => this.close();
  #scripts: Script[] = [];
  #announced = false;
  #closing?: Promise<void>;

  /** Makes a host without scripts. */
  constructor(studio: Studio) {
    this.#frontend = studio.frontend;
    this.#core.farewells.add(this.#farewell);
    studio.closeFirst(this);
    ScriptHost.#open.add(this);
  }

  /** The loaded scripts of all hosts. */
  static get allScripts(): Script[] {
    return [...ScriptHost.#open].flatMap(({ scripts }) => scripts);
  }

  /** The scripts that are loaded, in order. */
  get scripts(): Script[] {
    return this.#scripts.filter((script) => script.loaded);
  }

  /** Whether it has been closed, or is closing. */
  get closed(): boolean {
    return this.#closing !== undefined;
  }

  /** Resolves with an exit code when a script asks to quit, or when this closes. */
  get finished(): Promise<number> {
    return this.#finished.promise;
  }

  /**
   * Checks the settings of all the scripts, and then starts each in turn. It resolves when those with hooks have
   * started and the others have run to their end. If one fails, all of them are unloaded.
   */
  async load(
    paths: readonly (string | URL)[],
    { set = {}, watch = false }: LoadOptions = {},
  ): Promise<Script[]> {
    if (this.#closing) throw new Refusal("Cannot load a script: the host has been closed");
    const entries = paths.map(locateScript).map((location) => ({
      ...location,
      script: new Script(location.url, set, (exitCode) => this.quit(exitCode)),
    }));
    const scripts = entries.map(({ script }) => script);
    this.#scripts = [...this.scripts, ...scripts];
    try {
      const hooked = entries.filter((entry) => entry.hooked).map(({ script }) => script);
      for (const script of hooked) await script.prepare();
      assertKnownKeys(set, hooked.flatMap((script) => script.describeSettings().map(({ key }) => key)));
      const failure = Promise.withResolvers<never>();
      const shows: Promise<void>[] = [];
      for (const { script, code } of entries) {
        if (watch && code !== undefined && script.loaded) this.#watch(script, code);
        if (hooked.includes(script)) await Promise.race([script.start(), failure.promise]);
        // Its top level may last for the whole show, so the others do not wait for it.
        else shows.push(script.prepare().catch(failure.reject));
      }
      if (!this.#announced && !this.#closing) this.#frontend.emit("finished_loading");
      this.#announced = true;
      await Promise.race([failure.promise, Promise.all(shows)]);
    } catch (thrown) {
      for (const script of scripts.toReversed()) await script.unload();
      throw thrown;
    }
    return scripts;
  }

  /** Resolves `finished`. Whoever waits for that then closes the host. */
  quit(exitCode = 0): void {
    this.#finished.resolve(exitCode);
  }

  /** Tells the scripts that the show ends, and unloads them, the last first. Outputs go on. */
  close(): Promise<void> {
    // Put off, so that a listener of these events may close it too.
    return this.#closing ??= Promise.resolve().then(async () => {
      ScriptHost.#open.delete(this);
      this.#watchers.dispose();
      this.#frontend.emit("scripting_shutdown");
      this.#frontend.emit("exit");
      for (const script of this.#scripts.toReversed()) await script.unload();
      this.#core.farewells.delete(this.#farewell);
      this.quit();
    });
  }

  /** The same as `close`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #watch(script: Script, code: string): void {
    this.#watchers.use(Owner.run(undefined, () => watchScript(script, code)));
  }
}
