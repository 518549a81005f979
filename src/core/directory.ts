/** `name`, or the first of "name 2", "name 3", ... that is free. */
export function uniqueName(name: string, taken: (name: string) => boolean): string {
  let unique = name;
  for (let number = 2; taken(unique); number++) unique = `${name} ${number}`;
  return unique;
}

/**
 * Objects under names that are unique, in the order they were added. It does not keep them alive.
 * @ignore
 */
export class Directory<Entry> implements Iterable<Entry> {
  readonly #byName = new Map<string, Entry>();
  readonly #names = new Map<Entry, string>();
  /** For a name that was wanted more than once: the number below which none is free. */
  readonly #firstFree = new Map<string, number>();

  /** Lists an entry, or renames it if it is listed. Returns the name that it got. */
  add(entry: Entry, wanted: string): string {
    this.#freeName(entry);
    const name = this.free(wanted);
    this.#byName.set(name, entry);
    this.#names.set(entry, name);
    return name;
  }

  /** The name that a new entry would get. */
  free(wanted: string): string {
    return this.#byName.has(wanted) ? this.#numbered(wanted) : wanted;
  }

  delete(entry: Entry): void {
    this.#freeName(entry);
    this.#names.delete(entry);
  }

  has(entry: Entry): boolean {
    return this.#names.has(entry);
  }

  find(name: string): Entry | undefined {
    return this.#byName.get(name);
  }

  [Symbol.iterator](): Iterator<Entry> {
    return this.#names.keys();
  }

  #numbered(wanted: string): string {
    let number = this.#firstFree.get(wanted) ?? 2;
    while (this.#byName.has(`${wanted} ${number}`)) number++;
    this.#firstFree.set(wanted, number);
    return `${wanted} ${number}`;
  }

  #freeName(entry: Entry): void {
    const name = this.#names.get(entry);
    if (name === undefined) return;
    this.#byName.delete(name);
    if (/ \d+$/.test(name)) this.#firstFree.delete(name.slice(0, name.lastIndexOf(" ")));
  }
}
