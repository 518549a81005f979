import { join } from "node:path";
import { exists } from "../../base/exists.ts";
import { namesIn } from "../../base/names_in.ts";
import { Refusal } from "../../base/refusal.ts";
import { suggestion } from "../../base/suggestion.ts";

/** The paths in a folder, by the names that `nameOf` reads from them. What it cannot read is left out. */
export function readShelf(folder: string, nameOf: (path: string) => string | undefined): Map<string, string> {
  const shelf = new Map<string, string>();
  const entries = exists(folder) ? namesIn(folder).sort() : [];
  for (const path of entries.map((entry) => join(folder, entry))) {
    try {
      const name = nameOf(path);
      if (name && !shelf.has(name)) shelf.set(name, path);
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
    }
  }
  return shelf;
}

/** The path of a name, or a refusal that suggests another. */
export function takeFromShelf(shelf: Map<string, string>, kind: string, name: string): string {
  const path = shelf.get(name);
  if (!path) throw new Refusal(`Unknown ${kind} "${name}"${suggestion(name, shelf.keys())}`);
  return path;
}

export function assertNewName(names: readonly string[], kind: string, name: string): void {
  const cause = name.trim() === "" ? "it needs a name" : names.includes(name) && "it exists already";
  if (cause) throw new Refusal(`Cannot add the ${kind} "${name}": ${cause}`);
}

/** A path in the folder that is not taken, and that stays in it whatever the name holds. */
export function freePath(folder: string, name: string, extension = ""): string {
  const stem = name.replace(/[^\p{L}\p{N}-]+/gu, "_").slice(0, 60);
  for (let number = 1;; number++) {
    const path = join(folder, `${stem}${number > 1 ? `_${number}` : ""}${extension}`);
    if (!exists(path)) return path;
  }
}
