import { positionAfter } from "../core/order.ts";
import { copyFilter } from "../core/source/duplicate.ts";
import { filterInput, skipFilter } from "../core/source/filter_drawing.ts";
import { restoreFilters, saveFilters } from "../core/source/persistence.ts";
import type { Source } from "../core/source/source.ts";
import type { ChildVisitor } from "../core/source/source_info.ts";
import type { Settings } from "../data/settings.ts";
import { GS_CS_SRGB, GS_CS_SRGB_16F } from "../graphics/color_space.ts";
import type { Effect } from "../graphics/effect.ts";
import { parametersOf } from "./effect_state.ts";
import { GS_RGBA16F } from "./textures.ts";
import { accepted, enumerate, orElse, usable } from "./handle.ts";

/** A filter wants its input in a texture. Here it makes no difference. */
export const OBS_NO_DIRECT_RENDERING = 0;

/** A filter may read its source's own texture. Here it does so wherever that looks the same. */
export const OBS_ALLOW_DIRECT_RENDERING = 1;

/** Adds a filter after the others. One that does not fit the source is refused. */
export function obs_source_filter_add(source: Source | null, filter: Source | null): void {
  if (usable(source) && usable(filter)) accepted(() => source.filters.add(filter));
}

/** Takes a filter off. */
export function obs_source_filter_remove(source: Source | null, filter: Source | null): void {
  if (usable(source) && usable(filter)) source.filters.remove(filter);
}

/** How many filters it has. */
export function obs_source_filter_count(source: Source | null): number {
  return usable(source) ? source.filters.length : 0;
}

/** A new reference to the filter of that name. */
export function obs_source_get_filter_by_name(source: Source | null, name: string): Source | null {
  return usable(source) ? source.filters.find(name)?.ref() ?? null : null;
}

/** Its filters, in the order in which they apply. */
export function obs_source_enum_filters(source: Source | null, visit?: ChildVisitor): Source[] {
  return usable(source) ? enumerate(source.filters, visit && ((filter) => void visit(source, filter))) : [];
}

/** Where a filter stands, from 0 for the last to apply; -1 if it is not there. */
export function obs_source_filter_get_index(source: Source | null, filter: Source | null): number {
  return usable(source) && usable(filter) ? [...source.filters].reverse().indexOf(filter) : -1;
}

/** Moves a filter, where 0 is the last to apply. */
export function obs_source_filter_set_index(
  source: Source | null,
  filter: Source | null,
  index: number,
): void {
  if (usable(source) && usable(filter)) {
    accepted(() => source.filters.move(filter, source.filters.length - 1 - index));
  }
}

/** Moves a filter by an `OBS_ORDER_MOVE_*`. The top one applies first. */
export function obs_source_filter_set_order(
  source: Source | null,
  filter: Source | null,
  movement: number,
): void {
  const index = positionAfter(
    movement,
    obs_source_filter_get_index(source, filter),
    obs_source_filter_count(source),
  );
  obs_source_filter_set_index(source, filter, index);
}

/** Adds copies of all of a source's filters to another. */
export function obs_source_copy_filters(destination: Source | null, source: Source | null): void {
  if (usable(source)) {
    for (const filter of source.filters) obs_source_copy_single_filter(destination, filter);
  }
}

/** Adds a copy of a filter to a source, under a name of its own. */
export function obs_source_copy_single_filter(destination: Source | null, filter: Source | null): void {
  if (usable(destination) && usable(filter)) accepted(() => copyFilter(filter, destination));
}

/** Saves its filters and their order. */
export function obs_source_backup_filters(source: Source | null): Settings[] | null {
  return usable(source) ? saveFilters(source) : null;
}

/** Gives it the filters of a backup again, and no others. */
export function obs_source_restore_filters(source: Source | null, saved: readonly Settings[] | null): void {
  if (usable(source) && usable(saved)) restoreFilters(source, saved);
}

/** The source that a filter is on. It adds no reference. */
export function obs_filter_get_parent(filter: Source | null): Source | null {
  return usable(filter) ? filter.filters.parent : null;
}

/** The filter before this one, or else its source. It adds no reference. */
export function obs_filter_get_target(filter: Source | null): Source | null {
  return usable(filter) ? filter.filters.target : null;
}

/** From a filter's `video_render`: draws its input unchanged. */
export function obs_source_skip_video_filter(filter: Source | null): void {
  if (usable(filter)) accepted(() => skipFilter(filter));
}

/** From a filter's `video_render`: takes its input, in a `GS_*` format. False if there is none. */
export function obs_source_process_filter_begin(
  filter: Source | null,
  format: number,
  allowDirect?: number,
): boolean {
  return obs_source_process_filter_begin_with_color_space(filter, format, GS_CS_SRGB, allowDirect);
}

/** The same, with the input in a `GS_CS_*`. */
export function obs_source_process_filter_begin_with_color_space(
  filter: Source | null,
  format: number,
  space: number,
  _allowDirect?: number,
): boolean {
  const wanted = space === GS_CS_SRGB && format === GS_RGBA16F ? GS_CS_SRGB_16F : space;
  return usable(filter) && orElse(null, () => filterInput(filter, wanted)) !== null;
}

/** Draws the input as the `image` of an effect's `Draw`. A size of 0 is the input's. */
export function obs_source_process_filter_end(
  filter: Source | null,
  effect: Effect | null,
  width = 0,
  height = 0,
): void {
  obs_source_process_filter_tech_end(filter, effect, width, height, "Draw");
}

/** The same, with another technique. */
export function obs_source_process_filter_tech_end(
  filter: Source | null,
  effect: Effect | null,
  width: number,
  height: number,
  technique: string,
): void {
  if (!usable(filter) || !usable(effect)) return;
  const parameters = { ...parametersOf(effect), image: filter.picture.texture("input") };
  accepted(() =>
    effect.draw(parameters, { width: width || undefined, height: height || undefined, technique })
  );
}
