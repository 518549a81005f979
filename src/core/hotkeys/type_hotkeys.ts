import { Owner } from "../../base/owner.ts";
import { core } from "../running.ts";
import type { Source } from "../source/source.ts";
import { oneActionAPress } from "./one_action.ts";

/** Gives a source those hotkeys of its type that it does not have yet. */
export function addTypeHotkeys(source: Source): void {
  const { hotkeys } = core();
  const listener = oneActionAPress();
  for (const name of source.private ? [] : Object.keys(source.info?.hotkeys ?? {})) {
    if (hotkeys.find(name, source)) continue;
    const press = (): boolean =>
      source.guard(name, () => source.info?.hotkeys?.[name]?.(source) !== false) ?? false;
    const description = name.replace(/^.*\./, "");
    Owner.run(
      undefined,
      () => hotkeys.register(name, listener(press), { description, source }),
    );
  }
}
