import { isAbsolute, join, resolve } from "node:path";
import { exists } from "../../base/exists.ts";

/** So that a collection in a crowded folder still loads at once. */
const MOST_SUBFOLDERS = 100;

/** Finds the files of a collection that was made on another machine, or moved. */
export class FileFinder {
  readonly #folder: string;
  #nearby?: Map<string, string[][]>;

  /** Takes the folder of the collection. */
  constructor(folder: string) {
    this.#folder = resolve(folder);
  }

  /** Where the file is, if anywhere: at its path, under an ending of its path, or nearby by its name. */
  find(path: string): string | undefined {
    if (isAbsolute(path) && exists(path)) return path;
    const parts = path.split(/[/\\]/).filter(Boolean);
    const endings = parts.map((_, start) => join(this.#folder, ...parts.slice(start)));
    return endings.find((ending) => exists(ending)) ??
      (exists(path) ? resolve(path) : this.#byName(parts.at(-1) ?? ""));
  }

  /** In the folder, else in exactly one of its subfolders. Of two candidates, either may be the wrong one. */
  #byName(name: string): string | undefined {
    this.#nearby ??= Map.groupBy(this.#list(), (parts) => spelling(parts[parts.length - 1]));
    const matches = this.#nearby.get(spelling(name)) ?? [];
    const closest = matches.filter((parts) => parts.length === matches[0].length);
    return closest.length === 1 ? join(this.#folder, ...closest[0]) : undefined;
  }

  #list(): string[][] {
    const entries = entriesOf(this.#folder);
    const subfolders = entries.filter((entry) => !entry.isFile && !entry.name.startsWith("."));
    return [
      ...entries.map(({ name }) => [name]),
      ...(subfolders.length > MOST_SUBFOLDERS ? [] : subfolders)
        .flatMap((folder) =>
          entriesOf(join(this.#folder, folder.name)).map(({ name }) => [folder.name, name])
        ),
    ];
  }
}

/** Windows and macOS ignore case, and macOS decomposes accents. */
function spelling(name: string): string {
  return name.normalize().toLowerCase();
}

function entriesOf(folder: string): Deno.DirEntry[] {
  try {
    return [...Deno.readDirSync(folder)];
  } catch {
    return [];
  }
}
