import { Properties } from "../../data/properties.ts";
import type { PropertySpecs } from "../../data/property_spec.ts";
import type { Settings } from "../../data/settings.ts";
import type { Transition } from "../transition/transition.ts";
import type { Source } from "./source.ts";
import * as flags from "./source_flags.ts";
import type { SourceInfo } from "./source_info.ts";

/** A type of source whose settings are `Values`. It can be registered, or given to a `Studio` in place of an id. */
export interface SourceType<Values extends object = object> extends SourceInfo {
  /** The default settings. */
  readonly defaults?: Values;
}

/** The members of `obs_source_info` that a definition states in a plainer way. */
export type RestatedMembers = "type" | "output_flags" | "create" | "update" | "get_defaults" | "get_name";

/** A type of source, with its settings as a plain object. All other callbacks are those of {@linkcode SourceInfo}. */
export interface SourceDefinition<Values extends object, State, Instance extends Source = Source<Values>>
  extends Omit<SourceInfo<State>, RestatedMembers> {
  /** The name that people see; the id unless given. */
  name?: string;
  /** `OBS_SOURCE_*` bits. Unless given, they follow from the callbacks that it has. */
  output_flags?: number;
  /** The default settings. */
  defaults?: Values;
  /** What each setting is, for forms and for checks. */
  properties?: PropertySpecs;
  /** Makes an instance's state. `update` follows at once. */
  create(source: Instance, settings: Values): State;
  /** Takes the settings, at first and after each change. */
  update?(state: State, settings: Values): void;
}

/**
 * Defines a type of input. One that has no `video_render` hands over frames and sound.
 *
 * @example
 * ```ts
 * import { drawColor } from "../../../mod.ts";
 *
 * const bar = defineSource({
 *   id: "progress_bar",
 *   defaults: { done: 0 },
 *   create: () => ({ done: 0 }),
 *   update: (state, { done }) => state.done = done,
 *   get_width: () => 400,
 *   get_height: () => 20,
 *   video_render: ({ done }) => drawColor([1, 0.5, 0, 1], { width: 400 * done, height: 20 }),
 * });
 * ```
 */
export function defineSource<Values extends object, State>(
  definition: SourceDefinition<Values, State>,
): SourceType<Values> {
  const implied = definition.video_render ? DRAWS : flags.OBS_SOURCE_ASYNC_VIDEO | flags.OBS_SOURCE_AUDIO;
  return define(definition, flags.OBS_SOURCE_TYPE_INPUT, implied);
}

/** Defines a type of filter, by its `video_render`, `filter_video` or `filter_audio`. */
export function defineFilter<Values extends object, State>(
  definition: SourceDefinition<Values, State>,
): SourceType<Values> {
  const implied = (definition.video_render ? DRAWS : 0) |
    (definition.filter_video ? flags.OBS_SOURCE_ASYNC_VIDEO : 0) |
    (definition.filter_audio ? flags.OBS_SOURCE_AUDIO | flags.OBS_SOURCE_ASYNC : 0);
  return define(definition, flags.OBS_SOURCE_TYPE_FILTER, implied);
}

/** Defines a type of transition. Its `video_render` calls the transition's `drawBetween`. */
export function defineTransition<Values extends object, State>(
  definition: SourceDefinition<Values, State, Transition<Values>>,
): SourceType<Values> {
  return define(definition, flags.OBS_SOURCE_TYPE_TRANSITION, 0);
}

const DRAWS = flags.OBS_SOURCE_VIDEO | flags.OBS_SOURCE_SRGB;

function define<Values extends object, State, Instance extends Source>(
  { name, properties, create, update, ...members }: SourceDefinition<Values, State, Instance>,
  type: number,
  impliedFlags: number,
): SourceType<Values> {
  const plain = (settings: Settings): Values => settings.toObject({ defaults: true }) as Values;
  const implied = impliedFlags |
    (members.media_get_state ? flags.OBS_SOURCE_CONTROLLABLE_MEDIA : 0) |
    (members.mouse_click ?? members.mouse_move ?? members.key_click ? flags.OBS_SOURCE_INTERACTION : 0);
  const info: SourceInfo<State> = {
    type,
    output_flags: implied,
    get_name: () => name ?? members.id,
    get_defaults: (settings) => settings.setDefaults(members.defaults ?? {}),
    get_properties: properties && (() => Properties.from(properties)),
    create(settings, source) {
      const values = plain(settings);
      const state = create(source as Instance, values);
      // Guarded, so that settings which it rejects leave a source that later ones can mend.
      source.guard("update", () => update?.(state, values));
      return state;
    },
    update: (state, settings) => update?.(state, plain(settings)),
    ...members,
  };
  return info;
}
