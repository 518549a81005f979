import type { Vec2, Vec3, Vec4 } from "../../base/geometry.ts";
import { messageOf } from "../../base/log.ts";
import { defineFilter, type SourceType } from "../../core/source/define.ts";
import { filterInput, skipFilter } from "../../core/source/filter_drawing.ts";
import { missingFileIn } from "../../core/source/missing_file.ts";
import type { Source } from "../../core/source/source.ts";
import type { EffectParameters } from "../../graphics/effect.ts";
import { Texture } from "../../graphics/texture.ts";
import type { Frame } from "../../media/frame.ts";
import { readImage } from "../../media/image/read_image.ts";
import { LoadedFile, report } from "../loaded_file.ts";
import { inputSpace } from "./input_space.ts";
import { UserShader } from "./user_shader.ts";

/** The settings of `wgsl_filter`. */
export interface WgslSettings {
  /** An effect with the technique `Draw`. Uniforms named `time`, `size` and `texel` are filled in. */
  code?: string;
  /** A file with such an effect, which wins over `code`. It is read again when it changes. */
  file?: string;
  /** Values by the names of its uniforms, and paths of images by the names of its textures. */
  parameters?: Record<string, number | boolean | string | readonly number[] | Vec2 | Vec3 | Vec4>;
}

interface Image {
  file: LoadedFile<Frame>;
  texture: Texture;
}

class UserFilter {
  /** Seconds since it came into view. */
  time = 0;
  readonly #shader = new UserShader(() => this.#review());
  readonly #images = new Map<string, Image>();
  #values: EffectParameters = {};

  constructor(readonly source: Source) {}

  update({ code = "", file = "", parameters = {} }: WgslSettings): void {
    for (const name of this.#images.keys()) if (typeof parameters[name] !== "string") this.#forget(name);
    this.#values = Object.fromEntries(
      Object.entries(parameters).map(([name, value]) => [
        name,
        typeof value === "string" ? this.#image(name, value) : value,
      ]),
    );
    this.#shader.use(file, code);
    this.#review();
  }

  poll(until: number): Promise<unknown> | undefined {
    const files = [this.#shader, ...this.#images.values().map(({ file }) => file)];
    const work = files.flatMap((file) => file.poll(until, this.source.showing) ?? []);
    return work.length > 0 ? Promise.all(work) : undefined;
  }

  draw(): void {
    const { effect } = this.#shader;
    const image = effect && this.source.error === null && filterInput(this.source);
    if (!image) return skipFilter(this.source);
    const { width, height } = image;
    const offered = Object.entries({
      time: this.time,
      size: [width, height],
      texel: [1 / width, 1 / height],
    });
    // Only those that it declares: without `time`, a still picture is shaded once.
    const wanted = offered.filter(([name]) => effect.parameters.includes(name));
    effect.draw({ ...Object.fromEntries(wanted), ...this.#values, image });
  }

  close(): void {
    this.#shader.close();
    for (const name of this.#images.keys()) this.#forget(name);
  }

  #image(name: string, path: string): Texture {
    if (!this.#images.has(name)) {
      const texture = new Texture();
      const file: LoadedFile<Frame> = new LoadedFile(readImage, () => {
        texture.show(file.content ?? null);
        this.#review();
      });
      this.#images.set(name, { file, texture });
    }
    const { file, texture } = this.#images.get(name)!;
    file.watch(path);
    return texture;
  }

  #forget(name: string): void {
    const { file, texture } = this.#images.get(name)!;
    file.close();
    texture.show(null);
    this.#images.delete(name);
  }

  #review(): void {
    const unread = this.#images.values().find(({ file }) => file.problem)?.file.problem;
    report(this.source, this.#shader.problem ?? unread ?? this.#misfit());
  }

  /** A trial draw, which is recorded but never shaded, finds parameters that the effect does not have. */
  #misfit(): string | undefined {
    using trial = new Texture();
    try {
      trial.render(1, 1, () => this.#shader.effect?.draw(this.#values));
    } catch (thrown) {
      return messageOf(thrown);
    }
  }
}

/** Runs a user's own effect. While that is missing or broken, the picture passes unchanged. */
export const wgslFilter: SourceType<WgslSettings> = defineFilter<WgslSettings, UserFilter>({
  id: "wgsl_filter",
  name: "WGSL effect",
  properties: {
    code: { type: "text", text: "multiline", monospace: true, label: "Code" },
    file: { type: "path", label: "File", filter: "WGSL (*.wgsl)" },
  },
  create: (source) => new UserFilter(source),
  update: (filter, settings) => filter.update(settings),
  destroy: (filter) => filter.close(),
  show: (filter) => filter.time = 0,
  prepare: (filter, until) => filter.poll(until),
  video_tick: (filter, seconds) => filter.time += seconds,
  video_get_color_space: ({ source }, preferred) => inputSpace(source, preferred),
  video_render: (filter) => filter.draw(),
  missing_files: ({ source }) => missingFileIn(source, "file"),
});
