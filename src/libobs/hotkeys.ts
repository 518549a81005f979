import type { Hotkey } from "../core/hotkeys/hotkey.ts";
import type { Keys } from "../core/hotkeys/key_combination.ts";
import { core } from "../core/running.ts";
import type { Source } from "../core/source/source.ts";
import type { Settings } from "../data/settings.ts";
import { accepted, usable } from "./handle.ts";

/** The id that no hotkey has. */
export const OBS_INVALID_HOTKEY_ID: number = -1;

/** Adds a hotkey, and returns its id. The callback hears when it is pressed and when it is let go. */
export function obs_hotkey_register_frontend(
  name: string,
  description: string,
  callback: (pressed: boolean) => unknown,
): number {
  return core().hotkeys.register(name, callback, { description }).id;
}

/** Adds a hotkey that goes with a source, and whose bindings are saved with it. */
export function obs_hotkey_register_source(
  source: Source | null,
  name: string,
  description: string,
  callback: (pressed: boolean) => unknown,
): number {
  if (!usable(source)) return OBS_INVALID_HOTKEY_ID;
  return core().hotkeys.register(name, callback, { description, source }).id;
}

/** Removes a hotkey, given its id or, as OBS's scripts do, its callback. */
export function obs_hotkey_unregister(hotkey: number | ((pressed: boolean) => unknown)): void {
  for (const each of [...core().hotkeys]) if (each.id === hotkey || each.listener === hotkey) each.cancel();
}

/** A hotkey's bindings, for a script's settings. */
export function obs_hotkey_save(id: number): Settings[] | null {
  return find(id)?.save() ?? null;
}

/** Replaces a hotkey's bindings with saved ones. */
export function obs_hotkey_load(id: number, bindings: readonly Settings[] | null): void {
  find(id)?.load(bindings ?? []);
}

/** Acts as if keys, such as `{ key: "OBS_KEY_F1", modifiers: 0 }`, went down or up. */
export function obs_hotkey_inject_event(keys: Keys, pressed: boolean): void {
  accepted(() => core().hotkeys.inject(keys, pressed));
}

/** Presses a hotkey, or lets it go, whatever its bindings. */
export function obs_hotkey_trigger_routed_callback(id: number, pressed: boolean): void {
  const hotkey = find(id);
  if (hotkey) hotkey.pressed = pressed;
}

function find(id: number): Hotkey | undefined {
  return core().hotkeys.find(id);
}
