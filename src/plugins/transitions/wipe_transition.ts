import { defineTransition, type SourceType } from "../../core/source/define.ts";
import { missingFileIn } from "../../core/source/missing_file.ts";
import type { Transition } from "../../core/transition/transition.ts";
import { GS_CS_SRGB_16F } from "../../graphics/color_space.ts";
import { Effect } from "../../graphics/effect.ts";
import { Texture } from "../../graphics/texture.ts";
import type { Frame } from "../../media/frame.ts";
import { readImage } from "../../media/image/read_image.ts";
import { LoadedFile, report } from "../loaded_file.ts";
import { crossFade } from "./cross_fade.ts";
import { drawWipePattern, WIPE_PATTERNS } from "./wipe_patterns.ts";
import code from "./wipe_transition.wgsl" with { type: "text" };

/** The settings of `wipe_transition`. */
export interface WipeSettings {
  /** The name of a built-in pattern, such as `"clock.png"`, or the path of a grey image. Dark goes over first. */
  luma_image: string;
  /** Bright goes over first. */
  luma_invert: boolean;
  /** The width of the edge, as a share of the way from black to white. */
  luma_softness: number;
}

const effect = new Effect(code, "luma wipe");

class Wipe {
  readonly pattern = new Texture();
  readonly file: LoadedFile<Frame> = new LoadedFile(readImage, () => {
    const { content, problem } = this.file;
    if (content) this.pattern.load(content.width, content.height, content.data[0]);
    else this.pattern.show(null);
    report(this.transition, problem);
  });

  constructor(readonly transition: Transition, public settings: WipeSettings) {}

  get computed(): boolean {
    return WIPE_PATTERNS.includes(this.settings.luma_image);
  }

  paint(image: Texture, other: Texture, progress: number, width: number, height: number): void {
    const { pattern, settings: { luma_image: name, luma_invert: invert, luma_softness } } = this;
    if (this.computed) {
      pattern.render(width, height, () => drawWipePattern(name, width, height), GS_CS_SRGB_16F);
    } else if (!this.file.content) return crossFade(image, other, progress, width, height);
    const softness = Math.max(luma_softness, 1e-5);
    effect.draw({ image, other, pattern, invert, softness, front: progress * (1 + softness) }, {
      width,
      height,
    });
  }
}

/** Goes over pixel by pixel, in the order of a grey pattern. Without its image, it fades. */
export const wipeTransition: SourceType<WipeSettings> = defineTransition<WipeSettings, Wipe>({
  id: "wipe_transition",
  name: "Luma wipe",
  defaults: { luma_image: "linear-h.png", luma_invert: false, luma_softness: 0.03 },
  properties: {
    luma_image: { type: "list", list: "editable", label: "Pattern or image", options: WIPE_PATTERNS },
    luma_softness: { type: "float", label: "Softness", min: 0, max: 1, step: 0.01 },
    luma_invert: { type: "bool", label: "Invert" },
  },
  create: (transition, settings) => new Wipe(transition, settings),
  update(wipe, settings) {
    wipe.settings = settings;
    wipe.file.watch(wipe.computed ? "" : settings.luma_image);
  },
  destroy({ file, pattern }) {
    file.close();
    pattern.show(null);
  },
  prepare: ({ file, transition }, until) => file.poll(until, transition.showing),
  video_render: (wipe) => wipe.transition.drawBetween((...moment) => wipe.paint(...moment)),
  missing_files: ({ transition, computed }) => computed ? [] : missingFileIn(transition, "luma_image"),
});
