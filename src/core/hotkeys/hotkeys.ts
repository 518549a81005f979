import { Refusal } from "../../base/refusal.ts";
import { suggestion } from "../../base/suggestion.ts";
import { Settings } from "../../data/settings.ts";
import { core } from "../running.ts";
import type { Source } from "../source/source.ts";
import { Hotkey } from "./hotkey.ts";
import { combinationOf, type Keys } from "./key_combination.ts";

/** What a new hotkey can be given. */
export interface HotkeyOptions {
  /** The name that people see; its own name unless given. */
  description?: string;
  /** The source that it belongs to. It goes with that source, and its bindings are saved with it. */
  source?: Source;
  /** The keys that press it, unless its source has saved others. */
  keys?: Keys;
}

/** Every hotkey of the engine. No keyboard is read: they are pressed by name, or by injected keys. */
export class Hotkeys implements Iterable<Hotkey> {
  readonly #byId = new Map<number, Hotkey>();
  readonly #bySource = new WeakMap<Source, Set<Hotkey>>();
  #nextId = 0;

  /** Adds a hotkey, whose listener hears when it is pressed and when it is let go. */
  register(name: string, listener: (pressed: boolean) => unknown, options: HotkeyOptions = {}): Hotkey {
    const { description = name, source = null } = options;
    const keys = options.keys && combinationOf(options.keys);
    const hotkey = new Hotkey(this.#nextId++, name, description, source, listener, () => this.#drop(hotkey));
    this.#byId.set(hotkey.id, hotkey);
    if (source) this.#bySource.set(source, (this.#bySource.get(source) ?? new Set<Hotkey>()).add(hotkey));
    core().signals.emit("hotkey_register", { hotkey });
    if (keys && hotkey.bindings.length === 0) hotkey.bindings = [keys];
    return hotkey;
  }

  /** The hotkey with this id, or the first of this name: among those of `source`, if that is given. */
  find(nameOrId: string | number, source?: Source): Hotkey | undefined {
    if (typeof nameOrId === "number") return this.#byId.get(nameOrId);
    return (source ? this.of(source) : [...this]).find(({ name }) => name === nameOrId);
  }

  /** The hotkeys of a source. */
  of(source: Source): Hotkey[] {
    return [...this.#bySource.get(source) ?? []];
  }

  /** Presses the hotkey of this name, and lets it go. */
  trigger(name: string, source?: Source): void {
    const hotkey = this.find(name, source);
    if (hotkey) return hotkey.trigger();
    const known = (source ? this.of(source) : [...this]).map((each) => each.name);
    throw new Refusal(`Unknown hotkey "${name}"${source ? ` of ${source}` : ""}${suggestion(name, known)}`);
  }

  /** Acts as if keys went down or up. A key that goes up lets its hotkeys go, whatever the modifiers. */
  inject(keys: Keys, pressed: boolean): void {
    const { key, modifiers } = combinationOf(keys);
    const bound = [...this].filter(({ bindings }) =>
      bindings.some((binding) => binding.key === key && (!pressed || binding.modifiers === modifiers))
    );
    for (const hotkey of bound) hotkey.pressed = pressed;
  }

  /**
   * Adds the bindings of a source's hotkeys to what is saved of it.
   * @ignore
   */
  save(source: Source, saved: Settings): void {
    for (const hotkey of this.of(source)) keepBindings(hotkey, saved);
  }

  /** In the order of their registration. */
  [Symbol.iterator](): Iterator<Hotkey> {
    return this.#byId.values();
  }

  #drop(hotkey: Hotkey): void {
    const { source } = hotkey;
    core().signals.emit("hotkey_unregister", { hotkey });
    this.#byId.delete(hotkey.id);
    if (!source) return;
    this.#bySource.get(source)?.delete(hotkey);
    // A script that is reloaded registers it again, and finds its bindings there.
    if (source.alive) keepBindings(hotkey, source.loadedFrom ??= new Settings());
  }
}

function keepBindings(hotkey: Hotkey, savedSource: Settings): void {
  const [all, bindings] = [savedSource.getObject("hotkeys") ?? new Settings(), hotkey.save()];
  if (bindings.length === 0 && !all.has(hotkey.name)) return;
  all.setArray(hotkey.name, bindings);
  savedSource.setObject("hotkeys", all);
}
