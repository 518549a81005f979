import { ACTIVATE } from "../canvas/canvas_flags.ts";
import { core } from "../running.ts";
import type { Source } from "./source.ts";

/**
 * Which sources are in view and which are on air. Both are worked out from the canvases whenever the graph
 * has changed, so no count can go wrong. Sources hear of it once a frame.
 * @ignore
 */
export class Presence {
  readonly #previews = new Map<Source, number>();
  readonly #toldShowing = new Set<Source>();
  readonly #toldActive = new Set<Source>();
  #current?: { showing: Set<Source>; active: Set<Source> };
  #announced = true;

  get settled(): boolean {
    return this.#announced;
  }

  isShowing(source: Source): boolean {
    return this.#sets.showing.has(source);
  }

  isActive(source: Source): boolean {
    return this.#sets.active.has(source);
  }

  /** Counts a view of the source that no canvas knows of, or with -1 takes one back. */
  preview(source: Source, change: 1 | -1): void {
    const count = (this.#previews.get(source) ?? 0) + change;
    if (count > 0) this.#previews.set(source, count);
    else this.#previews.delete(source);
    this.invalidate();
  }

  invalidate(): void {
    this.#current = undefined;
    this.#announced = false;
  }

  /** Tells each source what has changed for it. Those that leave hear it before those that come. */
  announce(): void {
    if (this.#announced) return;
    this.#announced = true;
    const { showing, active } = this.#sets;
    for (const source of new Set([...this.#toldShowing, ...showing])) {
      tell(source, this.#toldShowing, showing.has(source), "show", "hide");
      tell(source, this.#toldActive, active.has(source), "activate", "deactivate");
    }
  }

  /** Tells a source that has just been given a type what the type has missed. */
  retell(source: Source): void {
    if (this.#toldShowing.has(source)) source.call("show");
    if (this.#toldActive.has(source)) source.call("activate");
  }

  forget(source: Source): void {
    this.#previews.delete(source);
    this.#toldActive.delete(source);
    if (this.#toldShowing.delete(source)) this.invalidate();
  }

  get #sets(): { showing: Set<Source>; active: Set<Source> } {
    if (this.#current) return this.#current;
    const canvases = [...core().canvases];
    const roots = (flags: number): Source[] =>
      canvases.filter((canvas) => (canvas.flags & flags) === flags).flatMap((canvas) => [...canvas.channels]);
    return this.#current = {
      showing: reach([...roots(0), ...this.#previews.keys()]),
      active: reach(roots(ACTIVATE)),
    };
  }
}

function reach(roots: Source[]): Set<Source> {
  const found = new Set(roots);
  for (const source of found) {
    for (const child of source.activeChildren()) found.add(child);
    for (const filter of source.filters) found.add(filter);
  }
  return found;
}

function tell(
  source: Source,
  told: Set<Source>,
  now: boolean,
  on: "show" | "activate",
  off: "hide" | "deactivate",
): void {
  if (now === told.has(source) || !source.alive) return;
  if (now) told.add(source);
  else told.delete(source);
  source.call(now ? on : off);
  source.announce(now ? on : off, { source });
}
