import type { Affine } from "../base/affine.ts";
import { type Rect, sameRect } from "../base/geometry.ts";
import type { Frame } from "../media/frame.ts";
import { pixelLayout } from "../media/pixel_layout.ts";
import type { Blend } from "./blend.ts";
import { GS_CS_709_EXTENDED, GS_CS_SRGB } from "./color_space.ts";
import type { EffectSource } from "./effect_source.ts";

/** One shaded quad. It never changes, so a list of them can be drawn later and compared with the last. */
export interface Draw {
  /** From the unit square to the target's pixels. */
  readonly transform: Affine;
  /** The whole pixels that it may touch. Nothing is drawn outside them. */
  readonly bounds: Rect;
  /** The texture coordinates of the unit square's edges. */
  readonly uv: Rect;
  readonly effect: EffectSource;
  readonly technique: string;
  /** The effect's uniforms, four numbers a slot. */
  readonly values: readonly number[];
  /** The effect's textures, in its order. The first is `image`. */
  readonly inputs: readonly (Content | null)[];
  readonly blend: Blend;
  /** Whether it samples and blends in linear light, rather than on sRGB-encoded values. */
  readonly linear: boolean;
}

/** What a texture holds at one moment. It never changes, so its identity is its version. */
export abstract class Content {
  #references = 1;
  #cleanUps: (() => void)[] = [];

  constructor(readonly width: number, readonly height: number, readonly space: number) {}

  retain(): this {
    this.#references++;
    return this;
  }

  release(): void {
    if (--this.#references === 0) this.#cleanUps.splice(0).forEach((cleanUp) => cleanUp());
  }

  /** Ties a resource, such as a copy on the GPU, to this content's life. */
  whenReleased(cleanUp: () => void): void {
    this.#cleanUps.push(cleanUp);
  }

  [Symbol.dispose](): void {
    this.release();
  }
}

/** A picture in memory. */
export class FrameContent extends Content {
  readonly opaque: boolean;
  readonly yuv: boolean;

  constructor(readonly frame: Frame) {
    super(frame.width, frame.height, frame.color.transfer === "srgb" ? GS_CS_SRGB : GS_CS_709_EXTENDED);
    const { alpha, rgb } = pixelLayout(frame.format);
    [this.opaque, this.yuv] = [!alpha || frame.color.alpha === "opaque", !rgb];
    frame.retain();
    this.whenReleased(() => frame.release());
  }
}

/** Numbers that a shader reads as they are, such as a look-up table. Four to a texel. */
export class DataContent extends Content {
  constructor(width: number, height: number, readonly texels: Uint8Array | Float16Array) {
    super(width, height, GS_CS_SRGB);
  }
}

/** A display list: draws, from the bottom up, on a transparent ground. */
export class Layer extends Content {
  /** Takes over one reference to each input of each draw. */
  constructor(width: number, height: number, space: number, readonly draws: readonly Draw[]) {
    super(width, height, space);
    this.whenReleased(() => {
      for (const { inputs } of draws) for (const input of inputs) input?.release();
    });
  }

  /** A layer that has references of its own to what `draws` use. */
  static of(width: number, height: number, space: number, draws: readonly Draw[]): Layer {
    for (const { inputs } of draws) for (const input of inputs) input?.retain();
    return new Layer(width, height, space, draws);
  }

  looksLike(other: Layer): boolean {
    return this.width === other.width && this.height === other.height && this.space === other.space &&
      sameDraws(this.draws, other.draws);
  }
}

export function sameDraw(a: Draw, b: Draw): boolean {
  return a === b ||
    (a.effect === b.effect && a.technique === b.technique && a.blend === b.blend && a.linear === b.linear &&
      sameElements(a.inputs, b.inputs) && a.transform.equals(b.transform) && sameRect(a.bounds, b.bounds) &&
      sameRect(a.uv, b.uv) && sameElements(a.values, b.values));
}

export function sameDraws(a: readonly Draw[], b: readonly Draw[]): boolean {
  return a.length === b.length && a.every((draw, i) => sameDraw(draw, b[i]));
}

function sameElements<Element>(a: readonly Element[], b: readonly Element[]): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
