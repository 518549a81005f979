import { Refusal } from "../base/refusal.ts";
import { Frame, type FrameShape, sameColor } from "../media/frame.ts";
import { pixelLayout } from "../media/pixel_layout.ts";
import { Swscale } from "../media/swscale.ts";
import { GS_CS_709_EXTENDED, GS_CS_SRGB, GS_CS_SRGB_16F } from "./color_space.ts";
import { Compositor } from "./compositor.ts";
import { CANVAS_FORMATS } from "./gpu/packing.ts";
import { drawScaled, type ScaleFilter } from "./scaling.ts";
import { drawConverted, needsConversion } from "./space_conversion.ts";
import { Texture } from "./texture.ts";

/** The `GS_CS_*` in which frames of a shape are drawn. */
export function spaceFor({ format, color }: FrameShape): number {
  return color.transfer !== "srgb"
    ? GS_CS_709_EXTENDED
    : pixelLayout(format).depth > 8
    ? GS_CS_SRGB_16F
    : GS_CS_SRGB;
}

/** Gives frames another size, pixel format or colour: with libswscale where that can, and else on the GPU. */
export class FrameConverter {
  #swscale?: Swscale;
  #compositor?: Compositor;
  /** A canvas that stands still hands over the same frame again. */
  #last?: { input: Frame; output: Frame };

  constructor(private readonly shape: FrameShape, private readonly filter: ScaleFilter = "bicubic") {
    if (CANVAS_FORMATS.includes(shape.format) || Swscale.handles(shape, shape)) return;
    const { name, ffmpeg } = pixelLayout(shape.format);
    throw new Refusal(
      `Cannot convert frames to ${name}${ffmpeg ? " without the shim" : ""}: ask for NV12, I420 or RGBA`,
    );
  }

  /** A frame that the caller releases. One call must end before the next begins. */
  async convert(input: Frame): Promise<Frame> {
    const { shape } = this;
    const [spareWidth, spareHeight] = [input.width - shape.width, input.height - shape.height];
    if (input.format === shape.format && sameColor(input.color, shape.color)) {
      if (spareWidth === 0 && spareHeight === 0) return input.retain();
      // An odd canvas loses its last row or column, which is better than blurring all the others.
      if ([spareWidth, spareHeight].every((spare) => spare === 0 || spare === 1)) {
        input.retain();
        return new Frame(shape, input.data, input.linesize, () => input.release());
      }
    }
    if (this.#last?.input !== input) {
      const output = await (Swscale.handles(input, shape) ? this.#onCpu(input) : this.#onGpu(input));
      this.#last?.output.release();
      this.#last = { input, output };
    }
    return this.#last.output.retain();
  }

  close(): void {
    this.#last?.output.release();
    this.#last = undefined;
    this.#swscale?.close();
    this.#compositor?.close();
  }

  #onCpu(input: Frame): Promise<Frame> {
    return (this.#swscale ??= new Swscale(this.shape, this.filter)).convert(input);
  }

  #onGpu(input: Frame): Promise<Frame> {
    const { width, height } = this.shape;
    const space = spaceFor(this.shape);
    using original = new Texture().show(input);
    using mapped = new Texture().copy(original);
    if (needsConversion(original.space, space)) {
      mapped.render(input.width, input.height, () => drawConverted(original), space);
    }
    const scale = { x: width / input.width, y: height / input.height };
    using picture = new Texture().render(
      width,
      height,
      () => drawScaled(mapped, this.filter, scale, { width, height }),
      space,
    );
    return (this.#compositor ??= new Compositor(this.shape, space)).compose(picture.content!);
  }
}
