import { Refusal } from "../../base/refusal.ts";
import { Lineup } from "../lineup.ts";
import { movedTo } from "../order.ts";
import { core } from "../running.ts";
import type { Source } from "./source.ts";
import {
  OBS_SOURCE_ASYNC,
  OBS_SOURCE_AUDIO,
  OBS_SOURCE_COMPOSITE,
  OBS_SOURCE_TYPE_FILTER,
  OBS_SOURCE_VIDEO,
} from "./source_flags.ts";

/** A source's filters, in the order in which they apply. */
export class FilterChain implements Iterable<Source> {
  readonly #filters = new Lineup<Source>();
  #parent: Source | null = null;

  /** @ignore */
  constructor(private readonly source: Source) {}

  /** How many there are. */
  get length(): number {
    return this.#filters.size;
  }

  /** The one that applies last. */
  get last(): Source | undefined {
    return this.#filters.all.at(-1);
  }

  /** If this source is a filter: the source that it is on. */
  get parent(): Source | null {
    return this.#parent;
  }

  /** If this source is a filter: the filter before it, or else its parent. */
  get target(): Source | null {
    if (!this.#parent) return null;
    const chain = this.#parent.filters;
    return chain.#filters.all[chain.indexOf(this.source) - 1] ?? this.#parent;
  }

  /** The filter of that name. */
  find(name: string): Source | undefined {
    return this.#filters.all.find((filter) => filter.name === name);
  }

  /** Where a filter stands, from 0 for the first to apply; -1 if it is not here. */
  indexOf(filter: Source): number {
    return this.#filters.all.indexOf(filter);
  }

  /** Adds a filter after the others, and keeps it alive. */
  add<Filter extends Source>(filter: Filter): Filter {
    this.source.assertUsable();
    const misfit = this.#misfit(filter);
    if (misfit) throw new Refusal(`Cannot add ${filter} to ${this.source} as a filter: ${misfit}`);
    this.#filters.add(filter.hold());
    filter.filters.#parent = this.source;
    core().sources.presence.invalidate();
    filter.call("filter_add", this.source);
    this.source.announce("filter_add", { source: this.source, filter });
    return filter;
  }

  /** Takes a filter off, if it is here. */
  remove(filter: Source): void {
    if (!this.#filters.has(filter)) return;
    filter.call("filter_remove", this.source);
    this.#filters.delete(filter);
    filter.filters.#parent = null;
    filter.picture.close();
    core().sources.presence.invalidate();
    this.source.announce("filter_remove", { source: this.source, filter });
    filter.drop();
  }

  /** Puts a filter at another place, from 0 for the first to apply. */
  move(filter: Source, index: number): void {
    const from = this.indexOf(filter);
    if (from < 0) throw new Refusal(`Cannot move ${filter}: it is not a filter of ${this.source}`);
    this.#filters.replace(movedTo(this.#filters.all, filter, index));
    if (this.indexOf(filter) !== from) this.source.signals.emit("reorder_filters", { source: this.source });
  }

  /** Takes all filters off. */
  clear(): void {
    for (const filter of this.#filters.all) this.remove(filter);
  }

  /** Goes through them in the order in which they apply. */
  [Symbol.iterator](): Iterator<Source> {
    return this.#filters.all.values();
  }

  #misfit(filter: Source): string | undefined {
    if (filter.filters.#parent) return `it is on ${filter.filters.#parent} already`;
    if (filter === this.source) return "it cannot filter itself";
    if (filter.info && filter.type !== OBS_SOURCE_TYPE_FILTER) {
      return `"${filter.id}" is not a type of filter`;
    }
    // A placeholder takes anything, or loading a collection would lose its filters.
    if (!this.source.info) return;
    const [needs, has] = [filter.outputFlags, this.source.outputFlags];
    if (needs & OBS_SOURCE_AUDIO && !(has & (OBS_SOURCE_AUDIO | OBS_SOURCE_COMPOSITE))) {
      return "that has no sound";
    }
    if (!(needs & OBS_SOURCE_VIDEO)) return;
    if (!(has & OBS_SOURCE_VIDEO)) return "that has no picture";
    if (needs & OBS_SOURCE_ASYNC && !(has & OBS_SOURCE_ASYNC)) return "that does not play video";
  }
}
