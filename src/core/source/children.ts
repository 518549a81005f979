import { LIMITS } from "../../base/limits.ts";
import { Refusal } from "../../base/refusal.ts";
import { core } from "../running.ts";
import type { Source } from "./source.ts";

/** The sources that a source shows. They go on air and off air with it. */
export class Children {
  /** How often each has been added. */
  #added?: Map<Source, number>;
  /** It has no more levels above it than this. Removals do not lower it, so a refusal measures first. */
  #above = 0;

  /** @ignore */
  constructor(private readonly source: Source) {}

  /** For a type's own code: says that it has begun to show `child`. */
  add(child: Source): void {
    this.check(child);
    this.#added ??= new Map();
    this.#added.set(child, (this.#added.get(child) ?? 0) + 1);
    core().sources.presence.invalidate();
  }

  /** For a type's own code: says that it has ceased to show `child`. */
  remove(child: Source): void {
    const count = this.#added?.get(child) ?? 0;
    if (count > 1) this.#added?.set(child, count - 1);
    else this.#added?.delete(child);
    core().sources.presence.invalidate();
  }

  /**
   * Refuses a child that would make the source show itself, or nest too deep.
   * @ignore
   */
  check(child: Source): void {
    child.assertUsable();
    const action = `Cannot show ${child} in ${this.source}`;
    const levels = levelsFrom([child]);
    if (levels.some((level) => level.has(this.source))) {
      throw new Refusal(`${action}: it would then be inside itself`);
    }
    const tooDeep = (): boolean => this.#above + levels.length > LIMITS.sourceDepth;
    if (this.#above > 0 && tooDeep()) {
      levelsFrom(core().sources).forEach((level, depth) => {
        for (const { children } of level) children.#above = depth;
      });
    }
    if (tooDeep()) throw new Refusal(`${action}: sources nest at most ${LIMITS.sourceDepth} deep`);
    levels.forEach((level, depth) => {
      for (const { children } of level) children.#above = Math.max(children.#above, this.#above + depth + 1);
    });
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
    this.#added = undefined;
  }
}

/** The sources, then their children, and so on, to one level past the limit. */
function levelsFrom(sources: Iterable<Source>): Set<Source>[] {
  const levels: Set<Source>[] = [];
  for (let level = new Set(sources); level.size > 0 && levels.length <= LIMITS.sourceDepth;) {
    levels.push(level);
    level = new Set([...level].flatMap((each) => each.allChildren()));
  }
  return levels;
}
