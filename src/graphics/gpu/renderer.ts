import { Affine } from "../../base/affine.ts";
import { intersection, isEmpty, type Rect, rect } from "../../base/geometry.ts";
import { timed } from "../../base/workload.ts";
import { type Frame, type FrameShape, isPlainRgba } from "../../media/frame.ts";
import { pixelLayout } from "../../media/pixel_layout.ts";
import { rgbToYuv, yuvToRgb } from "../../media/yuv_matrix.ts";
import { BLENDS } from "../blend.ts";
import { GS_CS_SRGB } from "../color_space.ts";
import { type Content, DataContent, type Draw, FrameContent, Layer } from "../display_list.ts";
import { isWholeShift, plainContent, texelTransform } from "../plain_draw.ts";
import { Batch } from "./batch.ts";
import { effectShader, INPUT_SLOTS, type InputKind, readingOf } from "./effect_shader.ts";
import { packing } from "./packing.ts";
import type { Pipelines } from "./pipelines.ts";
import { planeArea, Readback } from "./readback.ts";
import { hasPlainPlanes, Residency } from "./residency.ts";
import type { Surface, TexturePool, View } from "./texture_pool.ts";

/** Textures for regions are rounded up to this, so that regions which move can use the same ones. */
const SIZE_STEP = 64;
/** How far filtering reaches beyond the pixels that are drawn. */
const FILTER_MARGIN = 4;
const NO_VALUES: readonly number[] = new Array(4 * INPUT_SLOTS).fill(0);
const REC_709 = rgbToYuv({ matrix: "709", fullRange: false }, 8);
const TRANSPARENT = new DataContent(1, 1, new Uint8Array(4));

/** A region of a canvas, what is drawn in it, and where it lies in the frame that is read back. */
export interface Tile {
  readonly region: Rect;
  readonly draws: readonly Draw[];
  readonly x: number;
  readonly y: number;
}

/** What tiles are drawn into. */
export interface Target {
  readonly shape: FrameShape;
  /** The `GS_CS_*` that is drawn in. */
  readonly space: number;
  /** Whether the picture ends up with 4:2:0 chroma, here or later. */
  readonly subsampled: boolean;
  /** In sRGB: the RGBA that is drawn over. */
  readonly ground?: Frame;
}

interface Input {
  kind: InputKind;
  views: View[];
  values: readonly number[];
}

/** Shades display lists. */
export class Renderer {
  readonly #batch: Batch;
  readonly #residency: Residency;
  readonly #readback: Readback;
  #turn: Promise<unknown> = Promise.resolve();
  /** Whether the frame being made has 4:2:0 chroma. */
  #subsampled = false;

  constructor(device: GPUDevice, pipelines: Pipelines, private readonly pool: TexturePool) {
    this.#batch = new Batch(device, pipelines);
    this.#residency = new Residency(device.queue, pool, this.#batch);
    this.#readback = new Readback(device);
  }

  /** Draws tiles into one frame, which is to be released soon. Their contents must last till then. */
  render(tiles: readonly Tile[], target: Target): Promise<Frame> {
    // One at a time up to the submission, as a later batch may use what an earlier one has only yet planned.
    const submitted = this.#turn.then(() => this.#submit(tiles, target));
    this.#turn = submitted.catch(() => {});
    return timed("gpu", async () => (await submitted).frame);
  }

  /** Comes once a frame, and frees the textures that have not been needed for a while. */
  age(): void {
    this.pool.trim();
  }

  /** Frees what is kept only for later use. */
  trim(): void {
    this.pool.trim(0);
    this.#readback.trim();
  }

  async #submit(
    tiles: readonly Tile[],
    { shape, space, subsampled, ground }: Target,
  ): Promise<{ frame: Promise<Frame> }> {
    const { planes } = pixelLayout(shape.format);
    const [width, height] = [shape.width, shape.height].map((side) =>
      SIZE_STEP * Math.ceil(side / SIZE_STEP)
    );
    this.#subsampled = subsampled;
    const atlas = this.#residency.borrow(width, height, formatFor(space));
    if (ground) this.#residency.load(atlas, ground);
    this.#paint(atlas, tiles, !ground);
    const packed = space === GS_CS_SRGB && isPlainRgba(shape)
      ? [atlas]
      : planes.map(({ across, down }, i) => {
        const { shader, format, values } = packing(shape, i, atlas);
        const surface = this.#residency.borrow(width / across, height / down, format);
        this.#batch.fill(surface, shader, [atlas.stored], values, planeArea(shape, i));
        return surface;
      });
    const frame = this.#readback.read(await this.#batch.encode(), packed, shape);
    this.#residency.settle();
    return { frame };
  }

  #paint(surface: Surface, tiles: readonly Tile[], clear = true): void {
    // Inputs first, because making one ends the pass that is being collected.
    const parts = tiles.flatMap((tile) =>
      tile.draws.map((draw) => ({ tile, draw, area: intersection(draw.bounds, tile.region) }))
        .filter(({ area }) => !isEmpty(area))
        .map((part) => ({
          ...part,
          inputs: part.draw.inputs.map((_, i) => this.#input(part.draw, i, part.area)),
        }))
    );
    if (clear) this.#batch.clear(surface);
    for (const { tile: { region, x, y }, draw, area, inputs } of parts) {
      const { effect, technique, uv, values } = draw;
      // Opaque video is the same without blending, and without the way to linear light and back.
      const direct = inputs[0].kind.startsWith("yuv") && plainContent(draw) &&
        surface.stored !== surface.linear;
      const { linear, blend } = direct ? { linear: false, blend: BLENDS.replace } : draw;
      const decode = !linear && surface.stored === surface.linear;
      const [dx, dy] = [x - region.left, y - region.top];
      this.#batch.draw(surface, linear ? surface.linear : surface.stored, {
        shader: effectShader(effect, {
          technique,
          inputs: inputs.map(({ kind }) => kind),
          linear,
          decode,
          values,
        }),
        blend,
        transform: new Affine(1, 0, 0, 1, dx, dy).times(draw.transform),
        uv,
        scissor: rect(area.right - area.left, area.bottom - area.top, area.left + dx, area.top + dy),
        views: inputs.flatMap(({ views }) => views),
        values: [...inputs.flatMap((input) => input.values), ...values],
      });
    }
  }

  #input(draw: Draw, index: number, area: Rect): Input {
    const content = draw.inputs[index];
    const reading = readingOf(draw.effect, index);
    const replaceable = reading !== "freely";
    if (replaceable && hasPlainPlanes(content)) {
      const known = reading === "in place" && liesWithin(draw.uv);
      return this.#planarInput(content, area, known ? texelTransform(draw, content) : undefined);
    }
    const surface = this.#surfaceOf(content ?? TRANSPARENT);
    const float = surface.stored.format === "rgba16float" && !(content instanceof DataContent);
    const linear = draw.linear && !draw.effect.encoded.has(draw.effect.textures[index]);
    const kind = !linear && float && replaceable ? "encode" : "rgba";
    return { kind, views: [linear ? surface.linear : surface.stored], values: NO_VALUES };
  }

  /** `placed` leads from its texels to the pixels that read them, where that is known. */
  #planarInput(content: FrameContent, area: Rect, placed?: Affine): Input {
    const { frame, width, height } = content;
    const { across, down } = pixelLayout(frame.format).planes[1];
    const surfaces = this.#residency.planes(
      content,
      placed ? texelsUnder(area, placed) : rect(width, height),
    );
    // Chroma that lies just as the frame's will is passed through, so that shaded regions match copied ones.
    const aligned = this.#subsampled && down === 2 && placed && isWholeShift(placed, 2);
    const { width: chromaWidth, height: chromaHeight } = surfaces[1].texture;
    const toRgb = yuvToRgb(frame.color, 8).slice(0, 12);
    const leftSited = across === 2 && !this.#subsampled ? 0.25 / chromaWidth : 0;
    return {
      kind: aligned ? "yuv-nearest" : "yuv",
      views: surfaces.map(({ stored }) => stored),
      values: [
        ...toRgb,
        width / across / chromaWidth,
        height / down / chromaHeight,
        leftSited,
        0,
        ...chromaRows(toRgb),
      ],
    };
  }

  #surfaceOf(content: Content): Surface {
    const known = this.#residency.find(content);
    if (known) return known;
    if (content instanceof FrameContent) return this.#residency.unpack(content);
    if (!(content instanceof Layer)) return this.#residency.loadData(content as DataContent);
    const surface = this.#residency.allot(content, formatFor(content.space));
    this.#paint(surface, [{ region: rect(content.width, content.height), draws: content.draws, x: 0, y: 0 }]);
    return surface;
  }
}

/** Two rows that turn (U, V, 1) into what `chroma_of` gives. Luma adds only grey, and so need not be read. */
function chromaRows(toRgb: readonly number[]): number[] {
  return [4, 8].flatMap((row) => {
    const [red, green, blue] = REC_709.slice(row);
    return [...[1, 2, 3].map((i) => red * toRgb[i] + green * toRgb[4 + i] + blue * toRgb[8 + i]), 0];
  });
}

function formatFor(space: number): GPUTextureFormat {
  return space === GS_CS_SRGB ? "rgba8unorm-srgb" : "rgba16float";
}

/** Whether texture coordinates span some of a texture, and nothing beyond it. */
function liesWithin({ left, top, right, bottom }: Rect): boolean {
  return left !== right && top !== bottom &&
    [left, top, right, bottom].every((edge) => edge >= 0 && edge <= 1);
}

function texelsUnder({ left, top, right, bottom }: Rect, placed: Affine): Rect {
  const under = placed.inverse().translated(left, top).scaled(right - left, bottom - top).bounds();
  return {
    left: Math.floor(under.left) - FILTER_MARGIN,
    top: Math.floor(under.top) - FILTER_MARGIN,
    right: Math.ceil(under.right) + FILTER_MARGIN,
    bottom: Math.ceil(under.bottom) + FILTER_MARGIN,
  };
}
