import { basename } from "node:path";
import { isAddress, locationOf } from "../base/location.ts";
import type { Canvas } from "../core/canvas/canvas.ts";
import { uniqueName } from "../core/directory.ts";
import type { Scene } from "../core/scene/scene.ts";
import type { Source } from "../core/source/source.ts";
import {
  OBS_SOURCE_TYPE_FILTER,
  OBS_SOURCE_TYPE_INPUT,
  OBS_SOURCE_TYPE_SCENE,
  OBS_SOURCE_TYPE_TRANSITION,
} from "../core/source/source_flags.ts";
import type { Transition } from "../core/transition/transition.ts";
import type { FilterSettings, InputSettings, TransitionSettings } from "../plugins/mod.ts";
import { createSource, type TypeOrId, type ValuesOf } from "./create_source.ts";
import {
  type Color,
  type MediaOptions,
  mediaSettings,
  type NameOption,
  obsColor,
  type TextOptions,
  textSettings,
} from "./shorthands.ts";

/** The part of a `Studio` that makes scenes, inputs, filters and transitions. */
export abstract class SourceMaker {
  /** The main canvas. */
  abstract get canvas(): Canvas;

  /** Makes a scene, on the main canvas unless another is given. */
  scene(name = "Scene", { canvas }: { canvas?: Canvas } = {}): Scene {
    return this.#make(OBS_SOURCE_TYPE_SCENE, "scene", {}, { name, canvas }) as Scene;
  }

  /** Makes an input of any type, by its id or from its definition. */
  source<const Type extends TypeOrId<InputSettings>>(
    type: Type,
    settings?: Partial<ValuesOf<Type, InputSettings>>,
    options: NameOption = {},
  ): Source<ValuesOf<Type, InputSettings>> {
    return this.#make(OBS_SOURCE_TYPE_INPUT, type, settings, options);
  }

  /** Plays a file, from its start whenever it goes on air, or a stream. */
  media(where: string | URL, options: MediaOptions = {}): Source<ValuesOf<"ffmpeg_source", InputSettings>> {
    const location = locationOf(where);
    // Not named after its address, which may hold a password.
    const name = options.name ?? (isAddress(location) ? "Stream" : basename(location));
    const source = this.source("ffmpeg_source", mediaSettings(location, options), { name });
    if (options.volume !== undefined) source.audio.volume = options.volume;
    return source;
  }

  /** Shows an image file. */
  image(where: string | URL, { name }: NameOption = {}): Source<ValuesOf<"image_source", InputSettings>> {
    const file = locationOf(where);
    return this.source("image_source", { file }, { name: name ?? basename(file) });
  }

  /** Shows a text. Change it with `update({ text })`. */
  text(text: string, options: TextOptions = {}): Source<ValuesOf<"text_ft2_source_v2", InputSettings>> {
    return this.source("text_ft2_source_v2", textSettings(text, options), { name: options.name });
  }

  /** Shows a rectangle of one colour, as large as the main canvas unless a size is given. */
  color(
    color: Color,
    options: NameOption & { width?: number; height?: number } = {},
  ): Source<InputSettings["color_source_v3"]> {
    const { width = this.canvas.width, height = this.canvas.height, name } = options;
    return this.source("color_source_v3", { color: obsColor(color), width, height }, { name });
  }

  /** Makes a filter, and adds it to a source after its other filters. It lasts as long as it is there. */
  filter<const Type extends TypeOrId<FilterSettings>>(
    source: Source,
    type: Type,
    settings?: Partial<ValuesOf<Type, FilterSettings>>,
    { name }: NameOption = {},
  ): Source<ValuesOf<Type, FilterSettings>> {
    using filter = createSource(OBS_SOURCE_TYPE_FILTER, type, settings, { name, private: true });
    filter.name = uniqueName(filter.name, (taken) => source.filters.find(taken) !== undefined);
    return source.filters.add(filter) as Source<ValuesOf<Type, FilterSettings>>;
  }

  /** Makes a transition, for `switchTo`, the switcher or a scene item. */
  transition<const Type extends TypeOrId<TransitionSettings>>(
    type: Type,
    settings?: Partial<ValuesOf<Type, TransitionSettings>>,
    { name }: NameOption = {},
  ): Transition<ValuesOf<Type, TransitionSettings>> {
    const transition = this.#make(OBS_SOURCE_TYPE_TRANSITION, type, settings, { name, private: true });
    return transition as Transition<ValuesOf<Type, TransitionSettings>>;
  }

  /**
   * Makes a source, and takes over the reference to it.
   * @ignore
   */
  protected abstract adopt(make: () => Source): Source;

  #make<Values extends object>(...recipe: Parameters<typeof createSource>): Source<Values> {
    return this.adopt(() => createSource(...recipe)) as Source<Values>;
  }
}
