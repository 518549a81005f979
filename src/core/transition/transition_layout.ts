import { Affine } from "../../base/affine.ts";
import { GS_CS_SRGB } from "../../graphics/color_space.ts";
import { drawTransformed, targetSpace } from "../../graphics/draw.ts";
import type { Texture } from "../../graphics/texture.ts";
import { alignedPoint, OBS_ALIGN_LEFT, OBS_ALIGN_TOP } from "../alignment.ts";
import type { Source } from "../source/source.ts";
import type { Transition } from "./transition.ts";

/** A source is shrunk to fit, but never enlarged. */
export const OBS_TRANSITION_SCALE_MAX_ONLY = 0;
/** A source is scaled to fit, and keeps its shape. */
export const OBS_TRANSITION_SCALE_ASPECT = 1;
/** A source is stretched to fill. */
export const OBS_TRANSITION_SCALE_STRETCH = 2;

/** The size of a transition, and the place of its two sources in it. */
export class TransitionLayout {
  /** The size that it is given. A side of 0 follows the larger source. */
  size: { width: number; height: number } = { width: 0, height: 0 };
  /** An `OBS_TRANSITION_SCALE_*`. */
  scaleType: number = OBS_TRANSITION_SCALE_MAX_ONLY;
  /** `OBS_ALIGN_*` bits, for a source that does not fill it. */
  alignment: number = OBS_ALIGN_LEFT | OBS_ALIGN_TOP;

  /** @ignore */
  constructor(private readonly transition: Transition) {}

  /** The width in effect. */
  get width(): number {
    return this.#side("width");
  }

  /** The height in effect. */
  get height(): number {
    return this.#side("height");
  }

  /** The widest `GS_CS_*` among its two sources. */
  get widestColorSpace(): number {
    const { from, to } = this.transition;
    return Math.max(...[from, to].map((source) => source?.picture.colorSpace() ?? GS_CS_SRGB));
  }

  /** From a type's `video_render`: draws one of the two sources in its place, with no texture between. */
  drawSide(source: Source | null): void {
    if (!source) return;
    const [{ width, height }, { width: ownWidth, height: ownHeight }] = [this, source];
    if (ownWidth === 0 || ownHeight === 0) return;
    let [x, y] = [width / ownWidth, height / ownHeight];
    if (this.scaleType !== OBS_TRANSITION_SCALE_STRETCH) {
      x = y = Math.min(x, y, this.scaleType === OBS_TRANSITION_SCALE_MAX_ONLY ? 1 : Infinity);
    }
    const corner = alignedPoint(this.alignment, width - x * ownWidth, height - y * ownHeight);
    drawTransformed(new Affine(x, 0, 0, y, corner.x, corner.y), () => source.picture.draw());
  }

  /** @ignore */
  renderSide(side: "from" | "to"): Texture {
    const [texture, source] = [this.transition.picture.texture(side), this.transition[side]];
    return source
      ? texture.render(this.width, this.height, () => this.drawSide(source), targetSpace())
      : texture;
  }

  /** @ignore */
  colorSpace(preferred: readonly number[]): number {
    return preferred[0] ?? this.widestColorSpace;
  }

  /** @ignore */
  draw(): void {
    const { transition } = this;
    if (transition.hasState && transition.info?.video_render) transition.call("video_render", null);
    else this.drawSide(transition.destination);
  }

  #side(side: "width" | "height"): number {
    const { from, to, enabled } = this.transition;
    return enabled ? this.size[side] || Math.max(from?.[side] ?? 0, to?.[side] ?? 0) : 0;
  }
}
