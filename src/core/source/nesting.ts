import { LIMITS } from "../../base/limits.ts";
import { Refusal } from "../../base/refusal.ts";
import type { Source } from "./source.ts";
import { OBS_SOURCE_TYPE_SCENE } from "./source_flags.ts";

/**
 * Where a source stands among those that show each other. It is kept up to date link by link, so that a check
 * goes through the sources above it, and not through all that are below.
 * @ignore
 */
export class Nesting {
  /** How often each shows this source. */
  #parents?: Map<Nesting, number>;
  /** The links below it, each counted once for every way that leads to it. */
  #unfolded = 0;
  /** How many levels it and those below it make, while that is known. */
  #levels?: number;

  constructor(private readonly source: Source) {}

  /** The sources that show it. */
  get parents(): Source[] {
    return [...this.#parents?.keys() ?? []].map(({ source }) => source);
  }

  /** Refuses a child that would make the source show itself, nest too deep, or unfold to too many items. */
  check(child: Source): void {
    child.assertUsable();
    const refusal = (cause: string) => new Refusal(`Cannot show ${child} in ${this.source}: ${cause}`);
    const { ways, depth } = this.#above();
    // That makes the walk down from the child enter each of them, and so find this source if it is there.
    for (const nesting of ways.keys()) nesting.#levels = undefined;
    const visited = new Map<Nesting, number>();
    const levels = child.nesting.#measure(visited);
    if (visited.has(this)) throw refusal("it would then be inside itself");
    if (depth + levels > LIMITS.sourceDepth) throw refusal(`sources nest at most ${LIMITS.sourceDepth} deep`);
    for (const [nesting, count] of ways) {
      const total = nesting.#unfolded + count * (1 + child.nesting.#unfolded);
      // A transition is not held to it, or it could not go from one full scene to another.
      if (total <= LIMITS.sceneItems || nesting.source.type !== OBS_SOURCE_TYPE_SCENE) continue;
      throw refusal(
        `${nesting.source} would then draw ${total} items, those of nested scenes included, ` +
          `and the limit is ${LIMITS.sceneItems}`,
      );
    }
  }

  /** The same for a child that would leave `from` to come here. */
  checkMove(child: Source, from: Source): void {
    from.nesting.link(child, -1);
    try {
      this.check(child);
    } finally {
      from.nesting.link(child, 1);
    }
  }

  /** Notes that the source shows `child` so many times more, or fewer. */
  link(child: Source, change: number): void {
    const parents = child.nesting.#parents ??= new Map<Nesting, number>();
    const count = (parents.get(this) ?? 0) + change;
    if (count > 0) parents.set(this, count);
    else parents.delete(this);
    for (const [nesting, ways] of this.#above().ways) {
      nesting.#unfolded += change * ways * (1 + child.nesting.#unfolded);
      nesting.#levels = undefined;
    }
  }

  /** Notes that the source has another type, which may name other children. */
  retyped(): void {
    if (this.#levels === undefined) return;
    for (const nesting of this.#above().ways.keys()) nesting.#levels = undefined;
  }

  /** In how many ways each source leads down to this one, itself included, and the length of the longest. */
  #above(): { ways: Map<Nesting, number>; depth: number } {
    const ways = new Map<Nesting, number>();
    let depth = -1;
    for (let level = new Map<Nesting, number>([[this, 1]]); level.size > 0; depth++) {
      const next = new Map<Nesting, number>();
      for (const [nesting, count] of level) {
        ways.set(nesting, (ways.get(nesting) ?? 0) + count);
        for (const [parent, times] of nesting.#parents ?? []) {
          next.set(parent, (next.get(parent) ?? 0) + count * times);
        }
      }
      level = next;
    }
    return { ways, depth };
  }

  /** The children that a type's callback names can change without a link, so nothing above those is kept. */
  #measure(visited: Map<Nesting, number>): number {
    const known = this.#levels ?? visited.get(this);
    if (known !== undefined) return known;
    visited.set(this, 1);
    const { info } = this.source;
    let [levels, lasting] = [1, !info?.enum_all_sources && !info?.enum_active_sources];
    for (const { nesting } of this.source.allChildren()) {
      levels = Math.max(levels, 1 + nesting.#measure(visited));
      lasting &&= nesting.#levels !== undefined;
    }
    visited.set(this, levels);
    if (lasting) this.#levels = levels;
    return levels;
  }
}
