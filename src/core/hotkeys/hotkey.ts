import { Callback, type Subscription } from "../../base/callback.ts";
import type { Settings } from "../../data/settings.ts";
import { core } from "../running.ts";
import type { Source } from "../source/source.ts";
import {
  combinationOf,
  type KeyCombination,
  type Keys,
  loadCombination,
  saveCombination,
} from "./key_combination.ts";

/** A named action that can be pressed and let go. It lasts until it is cancelled or its script is unloaded. */
export class Hotkey implements Subscription {
  readonly #callback: Callback<[pressed: boolean]>;
  /** As they were loaded, so that saving keeps what means nothing here. */
  #bindings: Settings[];
  #pressed = false;

  /**
   * `Hotkeys` makes it.
   * @ignore
   */
  constructor(
    /** The number by which the libobs names know it. */
    readonly id: number,
    /** The name by which it is triggered and saved. */
    readonly name: string,
    /** The name that people see. */
    readonly description: string,
    /** The source that it belongs to and is saved with, if any. */
    readonly source: Source | null,
    /** What hears when it is pressed and let go. */
    readonly listener: (pressed: boolean) => unknown,
    onCancel: () => void,
  ) {
    this.#callback = new Callback(`the hotkey "${name}"`, listener, onCancel);
    this.#bindings = source?.loadedFrom?.getObject("hotkeys")?.getArray(name) ?? [];
  }

  /** The keys that press it. */
  get bindings(): KeyCombination[] {
    return this.#bindings.map(loadCombination);
  }

  set bindings(bindings: readonly Keys[]) {
    this.load(bindings.map(combinationOf).map(saveCombination));
  }

  /** Whether it is down. Its listener hears each change. */
  get pressed(): boolean {
    return this.#pressed;
  }

  set pressed(pressed: boolean) {
    if (pressed === this.#pressed) return;
    this.#pressed = pressed;
    this.#callback.call(pressed);
  }

  /** Presses it and lets it go. */
  trigger(): void {
    this.pressed = true;
    this.pressed = false;
  }

  /** Its bindings, as OBS saves them. */
  save(): Settings[] {
    return this.#bindings.map((binding) => binding.clone());
  }

  /** Replaces its bindings with saved ones. */
  load(saved: readonly Settings[]): void {
    this.#bindings = saved.map((binding) => binding.clone());
    core().signals.emit("hotkey_bindings_changed", { hotkey: this });
  }

  /** Unregisters it. */
  cancel(): void {
    this.#callback.cancel();
  }

  /** The same as `cancel`. */
  [Symbol.dispose](): void {
    this.cancel();
  }
}
