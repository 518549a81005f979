import { Refusal } from "../base/refusal.ts";
import { checkPictureSize, type Frame } from "../media/frame.ts";
import { GS_CS_SRGB, isHighRange } from "./color_space.ts";
import { type Content, DataContent, FrameContent, Layer } from "./display_list.ts";
import { soleContent } from "./plain_draw.ts";
import { Recorder } from "./recorder.ts";

/**
 * A picture that can be drawn, or given to an effect. Filling it costs nothing until a frame needs its
 * pixels, and while it stays the same, what was drawn from it is not drawn again.
 */
export class Texture implements Disposable {
  #content: Content | null = null;

  /**
   * What it holds at this moment.
   * @ignore
   */
  get content(): Content | null {
    return this.#content;
  }

  /** A value that stays the same for as long as what it holds does. */
  get version(): unknown {
    return this.#content;
  }

  /** In pixels; 0 while it is empty. */
  get width(): number {
    return this.#content?.width ?? 0;
  }

  /** In pixels; 0 while it is empty. */
  get height(): number {
    return this.#content?.height ?? 0;
  }

  /** The `GS_CS_*` of what it holds. */
  get space(): number {
    return this.#content?.space ?? GS_CS_SRGB;
  }

  /** Holds a frame, which it retains. Null empties it. */
  show(frame: Frame | null): this {
    if (this.#content instanceof FrameContent && this.#content.frame === frame) return this;
    return this.#replace(frame && new FrameContent(frame));
  }

  /** Holds numbers, four a texel, that a shader reads unconverted: bytes as 0 to 1, floats as they are. */
  load(width: number, height: number, texels: Uint8Array | Float32Array): this {
    checkPictureSize("a texture", width, height);
    if (texels.length !== 4 * width * height) {
      throw new Refusal(
        `Cannot fill a ${width}×${height} texture with ${texels.length} numbers: it takes 4 a texel`,
      );
    }
    const copy = texels instanceof Uint8Array ? texels.slice() : new Float16Array(texels);
    return this.#replace(new DataContent(width, height, copy));
  }

  /** Holds whatever `draw` draws, on a transparent ground. `space` is a `GS_CS_*`. */
  render(width: number, height: number, draw: () => void, space: number = GS_CS_SRGB): this {
    checkPictureSize("a texture", width, height);
    using layer = Recorder.record(width, height, space, draw);
    if (this.#content instanceof Layer && this.#content.looksLike(layer)) return this;
    const sole = soleContent(layer.draws, width, height);
    const stands = sole && (sole.space === space || !(isHighRange(sole.space) || isHighRange(space)));
    return this.#replace((stands ? sole : layer).retain());
  }

  /** Holds what another texture holds now. No pixel is copied. */
  copy(other: Texture): this {
    return this.#replace(other.#content?.retain() ?? null);
  }

  /** Empties it. */
  [Symbol.dispose](): void {
    this.#replace(null);
  }

  #replace(content: Content | null): this {
    this.#content?.release();
    this.#content = content;
    return this;
  }
}
