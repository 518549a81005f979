import { Refusal } from "../../base/refusal.ts";
import { Settings } from "../../data/settings.ts";
import {
  INTERACT_ALT_KEY,
  INTERACT_COMMAND_KEY,
  INTERACT_CONTROL_KEY,
  INTERACT_SHIFT_KEY,
} from "../source/interaction.ts";

/** A key, and the modifiers that are held with it. */
export interface KeyCombination {
  /** OBS's name for the key, such as `"OBS_KEY_F1"`. It is `"OBS_KEY_NONE"` for modifiers alone. */
  key: string;
  /** The bits `INTERACT_SHIFT_KEY`, `INTERACT_CONTROL_KEY`, `INTERACT_ALT_KEY` and `INTERACT_COMMAND_KEY`. */
  modifiers: number;
}

/** Keys as a combination, or as a text such as `"Ctrl+Shift+F1"`. */
export type Keys = string | KeyCombination;

const NO_KEY = "OBS_KEY_NONE";

const MODIFIERS = new Map([
  ["shift", INTERACT_SHIFT_KEY],
  ["control", INTERACT_CONTROL_KEY],
  ["alt", INTERACT_ALT_KEY],
  ["command", INTERACT_COMMAND_KEY],
]);

export function combinationOf(keys: Keys): KeyCombination {
  if (typeof keys !== "string") return { key: keys.key || NO_KEY, modifiers: keys.modifiers ?? 0 };
  const combination = { key: NO_KEY, modifiers: 0 };
  for (const part of keys.toLowerCase().split("+").map((each) => each.trim())) {
    const modifier = MODIFIERS.get(part === "ctrl" ? "control" : part);
    if (modifier) combination.modifiers |= modifier;
    else if (combination.key === NO_KEY && /^\w+$/.test(part)) {
      combination.key = `OBS_KEY_${part.replace(/^obs_key_/, "").toUpperCase()}`;
    } else throw new Refusal(`Cannot read the keys "${keys}": write them as F1 or Ctrl+Shift+R`);
  }
  return combination;
}

/** A binding as OBS saves it. */
export function saveCombination({ key, modifiers }: KeyCombination): Settings {
  const held = [...MODIFIERS].filter(([, bit]) => modifiers & bit).map(([name]) => [name, true]);
  return Settings.from({ ...Object.fromEntries(held), key });
}

export function loadCombination(saved: Settings): KeyCombination {
  const modifiers = [...MODIFIERS].reduce((bits, [name, bit]) => saved.getBool(name) ? bits | bit : bits, 0);
  return { key: saved.getString("key") || NO_KEY, modifiers };
}
