import { core } from "../running.ts";
import type { Source } from "./source.ts";

/** The sources that a source shows. They go on air and off air with it. */
export class Children {
  /** How often each has been added. */
  #added?: Map<Source, number>;

  /** @ignore */
  constructor(private readonly source: Source) {}

  /** For a type's own code: says that it has begun to show `child`. */
  add(child: Source): void {
    this.source.nesting.check(child);
    this.source.nesting.link(child, 1);
    this.#added ??= new Map();
    this.#added.set(child, (this.#added.get(child) ?? 0) + 1);
    core().sources.presence.invalidate();
  }

  /** For a type's own code: says that it has ceased to show `child`. */
  remove(child: Source): void {
    const count = this.#added?.get(child) ?? 0;
    if (count === 0) return;
    this.source.nesting.link(child, -1);
    if (count > 1) this.#added?.set(child, count - 1);
    else this.#added?.delete(child);
    core().sources.presence.invalidate();
  }

  /**
   * Those that were added, and those that the type's callback names.
   * @ignore
   */
  named(callback: "enum_active_sources" | "enum_all_sources"): Source[] {
    if (!this.#added && !this.source.info?.[callback]) return [];
    const children = new Set(this.#added?.keys());
    this.source.call(callback, (_, child) => child && children.add(child));
    return [...children].filter((child) => child.alive);
  }

  /** @ignore */
  close(): void {
    for (const [child, count] of this.#added ?? []) this.source.nesting.link(child, -count);
    this.#added = undefined;
  }
}
