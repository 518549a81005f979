import { LIMITS } from "../base/limits.ts";
import { log } from "../base/log.ts";
import { attempt, Owner } from "../base/owner.ts";
import { TIMED_OUT, within } from "../base/within.ts";
import { core, watchForCopies } from "../core/running.ts";
import type { Settings } from "../data/settings.ts";
import { ScriptOwner } from "./calling_script.ts";
import { hasHooks, type ScriptHooks } from "./script_hooks.ts";
import { ScriptSettings } from "./script_settings.ts";

/** A module is evaluated once for each URL, so each further import of a script gets a URL of its own. */
const imports = new Map<string, number>();

/** A script as its file was at one time. It can be stopped, and started again if its successor fails. */
export class ScriptVersion implements Disposable {
  /** Owns what the module's top level registers, which cannot be run a second time. */
  readonly #moduleOwner: ScriptOwner;
  /** Owns what the hooks register, from a start to a stop. */
  #runOwner?: ScriptOwner;
  #hooks: ScriptHooks = {};
  #settings?: ScriptSettings;

  constructor(
    private readonly url: URL,
    private readonly quit: (exitCode: number) => void,
    predecessor?: ScriptVersion,
  ) {
    this.#moduleOwner = new ScriptOwner(url, quit);
    if (predecessor) this.#moduleOwner.predecessor = predecessor.#moduleOwner;
  }

  get hasHooks(): boolean {
    return hasHooks(this.#hooks);
  }

  get settings(): ScriptSettings {
    return this.#settings!;
  }

  /** Runs the module's top level and `script_defaults`. */
  async import(): Promise<void> {
    const [url, count] = [new URL(this.url), imports.get(this.url.href) ?? 0];
    imports.set(url.href, count + 1);
    if (count > 0) url.searchParams.set("version", String(count + 1));
    const assertOneCopy = watchForCopies();
    await this.#asModule(async () => {
      this.#hooks = await import(url.href).finally(disownTheEventLoop);
      assertOneCopy();
      this.#settings = await ScriptSettings.withDefaults(this.#moduleOwner.name, this.#hooks);
    });
    this.#moduleOwner.predecessor = undefined;
  }

  async description(): Promise<string> {
    return await this.#asModule(() => this.#hooks.script_description?.()) ?? "";
  }

  properties(): ReturnType<ScriptSettings["describe"]> {
    return this.#asModule(() => this.settings.describe());
  }

  /** Runs `script_load` and `script_update`. If either throws, all that they registered is taken back. */
  async start(): Promise<void> {
    const owner = this.#runOwner = new ScriptOwner(this.url, this.quit);
    const [hooks, { values }, reported] = [this.#hooks, this.settings, new Set<string>()];
    const running = (): boolean => this.#runOwner === owner;
    const tick = (seconds: number): void =>
      void attempt(owner, "script_tick", () => hooks.script_tick!(seconds), reported);
    try {
      await Owner.run(owner, async () => {
        await hooks.script_load?.(values);
        if (running()) await hooks.script_update?.(values);
        if (running() && hooks.script_tick) core().loop.ticks.add(tick);
      });
    } catch (thrown) {
      // Only the script can remove the sources that it has made so far.
      await this.stop();
      throw thrown;
    }
  }

  /** Calls a hook of a script that has started. A failure is logged. */
  async call(hook: "script_update" | "script_save"): Promise<void> {
    await guarded(this.#runOwner, hook, () => this.#hooks[hook]?.(this.settings.values));
  }

  /** Runs `script_save` if there is somewhere to `store` the outcome, and `script_unload`. It never rejects. */
  async stop(store?: (values: Settings) => void): Promise<void> {
    using owner = this.#runOwner;
    if (!owner) return;
    this.#runOwner = undefined;
    const [hooks, { values }] = [this.#hooks, this.settings];
    const ending = (async () => {
      if (store) await guarded(owner, "script_save", () => hooks.script_save?.(values));
      if (store) await guarded(owner, "saving the settings", () => store(values));
      await guarded(owner, "script_unload", () => hooks.script_unload?.());
    })();
    if (await within(LIMITS.scriptUnloadMs, ending) !== TIMED_OUT) return;
    log.warning(`[${owner.name}] is unloaded without waiting longer than ${LIMITS.scriptUnloadMs / 1000} s`);
  }

  [Symbol.dispose](): void {
    this.#moduleOwner[Symbol.dispose]();
  }

  #asModule<Result>(work: () => Result): Result {
    return Owner.run(this.#moduleOwner, work);
  }
}

async function guarded(owner: Owner | undefined, what: string, work: () => unknown): Promise<void> {
  // `attempt` has logged a rejection.
  if (owner) await Promise.allSettled([attempt(owner, what, work)]);
}

/**
 * Deno leaves the context of the last dynamic import in force, so that a server's requests would run as the
 * script and lose their listeners with it. Evaluating another module, for nobody, puts that right.
 */
async function disownTheEventLoop(): Promise<void> {
  const empty = `data:text/javascript,//${crypto.randomUUID()}`;
  await Owner.run(undefined, () => import(empty));
}
