import { defineFilter, type SourceType } from "../../core/source/define.ts";
import { missingFileIn } from "../../core/source/missing_file.ts";
import type { Source } from "../../core/source/source.ts";
import { linearColor, unpackColor } from "../../graphics/color.ts";
import { Effect } from "../../graphics/effect.ts";
import { Texture } from "../../graphics/texture.ts";
import type { Frame } from "../../media/frame.ts";
import { frameAt } from "../../media/image/frame_at.ts";
import { IMAGE_FILTER } from "../../media/image/image_format.ts";
import { type Animation, readAnimation } from "../../media/image/read_image.ts";
import { LoadedFile, report } from "../loaded_file.ts";
import { inputSpace, passInput, SDR_ONLY, sdrInput } from "./input_space.ts";
import code from "./mask_filter.wgsl" with { type: "text" };
import { V1, V2, type Version } from "./versions.ts";

/** The settings of an image mask. */
export interface MaskSettings {
  /** Whether the image's brightness or its alpha is the mask, or it is multiplied, added or subtracted. */
  type: `${"mask_color" | "mask_alpha" | "blend_mul" | "blend_add" | "blend_sub"}_filter.effect`;
  /** The image, still or animated. It is read again when it changes. */
  image_path?: string;
  /** Multiplies the picture, as 0xBBGGRR. */
  color: number;
  /** From 0 to 1; in the first version, from 0 to 100. */
  opacity: number;
  /** Whether the image fills the picture, rather than keeping its shape in the middle. */
  stretch?: boolean;
}

const effect = new Effect(code, "mask");
const KINDS: readonly [label: string, type: MaskSettings["type"], technique: string][] = [
  ["Mask by color", "mask_color_filter.effect", "ByColor"],
  ["Mask by alpha", "mask_alpha_filter.effect", "ByAlpha"],
  ["Multiply", "blend_mul_filter.effect", "Multiply"],
  ["Add", "blend_add_filter.effect", "Add"],
  ["Subtract", "blend_sub_filter.effect", "Subtract"],
];

class Mask {
  readonly texture = new Texture();
  readonly file: LoadedFile<Animation> = new LoadedFile(readAnimation, () => {
    this.elapsed = 0;
    report(this.source, this.file.problem);
  });
  /** Milliseconds into the animation. */
  elapsed = 0;
  #loaded: Frame | undefined;

  constructor(readonly source: Source, public settings: MaskSettings, private readonly version: Version) {}

  draw(): void {
    const { type, color, opacity, stretch } = this.settings;
    const technique = KINDS.find((kind) => kind[1] === type)?.[2];
    const mask = this.#currentMask();
    const image = mask && technique && sdrInput(this.source);
    if (!image) return passInput(this.source);
    const { linear, opaque } = this.version;
    const tint = (linear ? linearColor(unpackColor(color)) : unpackColor(color)).with(3, opacity / opaque);
    const wider = stretch ? 1 : image.width / image.height / (mask.width / mask.height);
    const zoom = [Math.max(1, wider), Math.max(1, 1 / wider)];
    effect.draw({ image, mask, zoom, tint }, { technique });
  }

  #currentMask(): Texture | undefined {
    const animation = this.file.content;
    if (!animation) return;
    const frame = animation.frames[frameAt(animation, this.elapsed)];
    if (frame !== this.#loaded) this.texture.load(frame.width, frame.height, frame.data[0]);
    this.#loaded = frame;
    return this.texture;
  }
}

/** Masks a picture with an image, or blends the two, in each version. */
export const maskFilters: readonly SourceType<MaskSettings>[] = [V1, V2].map((version) =>
  defineFilter<MaskSettings, Mask>({
    id: "mask_filter",
    name: "Image mask or blend",
    version: version.version,
    output_flags: version.output_flags,
    defaults: { type: "mask_color_filter.effect", color: 0xffffff, opacity: version.opaque },
    properties: {
      ...SDR_ONLY,
      type: { type: "list", label: "Type", options: KINDS.map(([label, type]) => [label, type] as const) },
      image_path: { type: "path", label: "Image", filter: IMAGE_FILTER },
      color: { type: "color", label: "Colour" },
      opacity: version.opacity,
      stretch: { type: "bool", label: "Stretch the image" },
    },
    create: (source, settings) => new Mask(source, settings, version),
    update(mask, settings) {
      mask.settings = settings;
      mask.file.watch(settings.image_path);
    },
    destroy({ file, texture }) {
      file.close();
      texture.show(null);
    },
    prepare: ({ file, source }, until) => file.poll(until, source.showing),
    video_tick: (mask, seconds) => mask.elapsed += 1000 * seconds,
    video_get_color_space: ({ source }, preferred) => inputSpace(source, preferred),
    video_render: (mask) => mask.draw(),
    missing_files: ({ source }) => missingFileIn(source, "image_path"),
  })
);
