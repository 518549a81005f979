import { messageOf } from "../../base/log.ts";
import { defineSource, type SourceType } from "../../core/source/define.ts";
import { missingFileIn } from "../../core/source/missing_file.ts";
import type { Source } from "../../core/source/source.ts";
import { OBS_ICON_TYPE_IMAGE } from "../../core/source/source_flags.ts";
import { drawTexture } from "../../graphics/draw.ts";
import { Texture } from "../../graphics/texture.ts";
import { frameAt } from "../../media/image/frame_at.ts";
import { IMAGE_FILTER } from "../../media/image/image_format.ts";
import { type Animation, readAnimation } from "../../media/image/read_image.ts";
import { rgbaFrame } from "../../media/image/rgba_frame.ts";
import { WatchedFile } from "../watched_file.ts";

/** The settings of `image_source`. */
export interface ImageSettings {
  /** The image. It is read again when it changes. */
  file?: string;
  /** Frees its memory while it is not in view. */
  unload: boolean;
  /** Applies its alpha in linear light, which makes soft edges brighter. */
  linear_alpha: boolean;
}

class ShownImage {
  readonly texture = new Texture();
  readonly file: WatchedFile<Animation>;
  /** Milliseconds into the animation; undefined until its first frame. */
  elapsed: number | undefined;
  #animation: Animation | undefined;

  constructor(readonly source: Source, public settings: ImageSettings) {
    this.file = new WatchedFile({
      read: readAnimation,
      use: (animation) => {
        this.#use(animation);
        source.recover();
      },
      fail: (thrown) => {
        this.#use(undefined);
        source.fail(messageOf(thrown));
      },
    });
  }

  /** Loads or unloads, as the settings and being in view demand. */
  refresh(): void {
    const { file = "", unload } = this.settings;
    const path = unload && !this.source.showing ? "" : file;
    this.file.watch(path);
    if (path) this.#applyAlpha();
    else this.#use(undefined);
    if (!file) this.source.recover();
  }

  advance(seconds: number): void {
    if (!this.#animation || this.#animation.frames.length === 1 || !this.source.showing) return;
    this.elapsed = this.elapsed === undefined ? 0 : this.elapsed + 1000 * seconds;
    this.#show();
  }

  #use(animation: Animation | undefined): void {
    [this.#animation, this.elapsed] = [animation, undefined];
    this.#applyAlpha();
  }

  #applyAlpha(): void {
    const alpha = this.settings.linear_alpha ? "straight-linear" : "straight";
    if (this.#animation && ![alpha, "opaque"].includes(this.#animation.frames[0].color.alpha!)) {
      this.#animation.frames = this.#animation.frames
        .map(({ data, width, height }) => rgbaFrame(data[0], width, height, alpha));
    }
    this.#show();
  }

  #show(): void {
    const animation = this.#animation;
    this.texture.show(animation ? animation.frames[frameAt(animation, this.elapsed ?? 0)] : null);
  }
}

/** Shows an image file, still or animated. */
export const imageSource: SourceType<ImageSettings> = defineSource({
  id: "image_source",
  name: "Image",
  icon_type: OBS_ICON_TYPE_IMAGE,
  defaults: { unload: false, linear_alpha: false } as ImageSettings,
  properties: {
    file: { type: "path", label: "Image file", filter: IMAGE_FILTER },
    unload: { type: "bool", label: "Unload while not in view" },
    linear_alpha: { type: "bool", label: "Apply alpha in linear light" },
  },
  create: (source, settings) => new ShownImage(source, settings),
  update(image, settings) {
    image.settings = settings;
    image.refresh();
  },
  destroy({ file, texture }) {
    file.watch("");
    texture.show(null);
  },
  show: (image) => image.refresh(),
  hide: (image) => image.settings.unload && image.refresh(),
  activate: (image) => image.elapsed = undefined,
  prepare: ({ file, source }, until) => file.poll(until, source.showing),
  video_tick: (image, seconds) => image.advance(seconds),
  get_width: ({ texture }) => texture.width,
  get_height: ({ texture }) => texture.height,
  video_version: ({ texture }) => texture.version,
  video_render: ({ texture }) => drawTexture(texture),
  missing_files: ({ source }) => missingFileIn(source, "file"),
});
