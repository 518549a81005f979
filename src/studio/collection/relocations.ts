import { dirname, resolve } from "node:path";
import { log } from "../../base/log.ts";
import type { Settings } from "../../data/settings.ts";
import { FileFinder } from "./file_finder.ts";
import { type FileReference, fileReferences } from "./file_references.ts";

/** The files of a collection that were found somewhere other than at their paths. */
export class Relocations {
  readonly #folder: string;
  readonly #originals = new Map<string, string>();

  /** Points the sources of `collection`, which was read from `path`, at where their files are. */
  constructor(collection: Settings, path: string) {
    this.#folder = resolve(dirname(path));
    const finder = new FileFinder(this.#folder);
    for (const reference of fileReferences(collection)) {
      const found = finder.find(reference.path);
      if (!found || found === reference.path) continue;
      log.info(`Source "${reference.source}": "${reference.path}" is at "${found}"`);
      this.#originals.set(keyOf({ ...reference, path: found }), reference.path);
      reference.replace(found);
    }
  }

  /** Puts the old paths back until the result is disposed of, so that the file still works where it was made. */
  undone(collection: Settings, path: string): Disposable {
    // From another folder, the files would not be found again.
    const references = resolve(dirname(path)) === this.#folder ? fileReferences(collection) : [];
    for (const reference of references) {
      reference.replace(this.#originals.get(keyOf(reference)) ?? reference.path);
    }
    return { [Symbol.dispose]: () => references.forEach((reference) => reference.replace(reference.path)) };
  }
}

function keyOf({ source, path }: FileReference): string {
  return `${source}\0${path}`;
}
