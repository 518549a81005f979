import type { Subscription } from "../../base/callback.ts";
import type { Source } from "../../core/source/source.ts";
import { describeFilter } from "../descriptions.ts";
import type { Emit } from "./events.ts";

/** Sends the events of the filters of one source. */
export function watchFilters(source: Source, emit: Emit): void {
  const listeners = new Map<Source, Subscription[]>();
  const send = (what: string, data: object): void =>
    emit("Filters", `SourceFilter${what}`, { sourceName: source.name, ...data });
  const watch = (filter: Source): void => {
    const changed = (what: string, data: object): void =>
      send(`${what}Changed`, { filterName: filter.name, ...data });
    listeners.set(filter, [
      filter.on("rename", ({ prev_name }) => changed("Name", { oldFilterName: prev_name })),
      filter.on("update", () => changed("Settings", { filterSettings: filter.settings.toObject() })),
      filter.on("enable", ({ enabled }) => changed("EnableState", { filterEnabled: enabled })),
    ]);
  };

  for (const filter of source.filters) watch(filter);
  source.on("filter_add", ({ filter }) => {
    watch(filter);
    send("Created", {
      ...describeFilter(filter),
      defaultFilterSettings: filter.settings.defaults().toObject(),
    });
  });
  source.on("filter_remove", ({ filter }) => {
    for (const listener of listeners.get(filter) ?? []) listener.cancel();
    listeners.delete(filter);
    send("Removed", { filterName: filter.name });
  });
  source.on(
    "reorder_filters",
    () => send("ListReindexed", { filters: [...source.filters].map(describeFilter) }),
  );
}
