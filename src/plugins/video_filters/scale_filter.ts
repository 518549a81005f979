import { LIMITS } from "../../base/limits.ts";
import { core } from "../../core/running.ts";
import { defineFilter, type SourceType } from "../../core/source/define.ts";
import { filterInput, filterInputSize, skipFilter } from "../../core/source/filter_drawing.ts";
import type { Source } from "../../core/source/source.ts";
import { Properties } from "../../data/properties.ts";
import { targetSpace } from "../../graphics/draw.ts";
import { Effect } from "../../graphics/effect.ts";
import { drawScaled } from "../../graphics/scaling.ts";
import { Texture } from "../../graphics/texture.ts";
import { inputSpace } from "./input_space.ts";
import code from "./undistort.wgsl" with { type: "text" };

/** The settings of `scale_filter`. */
export interface ScaleSettings {
  /** A size such as `"1280x720"`, a shape such as `"16:9"`, `"Base (Canvas) Resolution"` or `"None"`. */
  resolution: string;
  /** How the picture is resampled. */
  sampling: "point" | "bilinear" | "bicubic" | "lanczos" | "area";
  /** With bicubic or Lanczos: stretches the sides, so that the middle keeps its shape. */
  undistort: boolean;
}

interface Size {
  width: number;
  height: number;
}

const CANVAS = "Base (Canvas) Resolution";
const SAMPLINGS = ["point", "bilinear", "bicubic", "lanczos", "area"] as const;
const SHRINKINGS = [1, 1.25, 4 / 3, 1.5, 5 / 3, 1.75, 2, 2.25, 2.5, 2.75, 3];
const narrowing = new Effect(code, "undistort");

/** From the size that a filter is given to the one that it makes. Undefined if `resolution` names none. */
function resizing(resolution: string): ((input: Size) => Size) | undefined {
  if (resolution === "None" || resolution === "") return (input) => input;
  if (resolution === CANVAS) return () => core().canvases.main;
  const [, first, sign, second] = /^\s*(\d+)\s*([x×:])\s*(\d+)\s*$/i.exec(resolution) ?? [];
  const [x, y] = [Number(first), Number(second)];
  if (!(Math.min(x, y) > 0 && Math.max(x, y) <= LIMITS.pictureSide)) return;
  if (sign !== ":") return () => ({ width: x, height: y });
  return ({ width, height }) => ({
    width: Math.max(width, Math.floor(height * x / y)),
    height: Math.max(height, Math.floor(width * y / x)),
  });
}

class Scaler {
  readonly narrowed = new Texture();
  #resize: ((input: Size) => Size) | undefined;

  constructor(readonly source: Source, private settings: ScaleSettings) {}

  get size(): Size {
    const input = filterInputSize(this.source);
    return input.width > 0 && input.height > 0 && this.#resize?.(input) || input;
  }

  update(settings: ScaleSettings): void {
    this.settings = settings;
    this.#resize = resizing(String(settings.resolution));
    if (this.#resize) return this.source.recover();
    this.source.fail(`Cannot scale to "${settings.resolution}": give a size as 1280x720, or a shape as 16:9`);
  }

  draw(): void {
    const [{ width, height }, input] = [this.size, filterInputSize(this.source)];
    if (width === input.width && height === input.height) return skipFilter(this.source);
    const image = filterInput(this.source)!;
    const scale = { x: width / image.width, y: height / image.height };
    const { sampling, undistort } = this.settings;
    const sharp = (sampling === "bicubic" || sampling === "lanczos") && Math.min(scale.x, scale.y) >= 0.5;
    const narrow = (): void => narrowing.draw({ image, slope: scale.x / scale.y });
    const shaped = undistort && sharp
      ? this.narrowed.render(image.width, image.height, narrow, targetSpace())
      : image;
    drawScaled(shaped, sampling, scale, { width, height });
  }
}

function properties(): Properties {
  const { width, height } = core().canvases.main;
  const sizes = SHRINKINGS.map((by) => `${Math.floor(width / by + 1e-6)}x${Math.floor(height / by + 1e-6)}`);
  return Properties.from({
    sampling: { type: "list", label: "Scale filter", options: SAMPLINGS },
    resolution: {
      type: "list",
      list: "editable",
      label: "Size or shape",
      options: ["None", CANVAS, "16:9", "16:10", "4:3", "1:1", ...sizes],
    },
    undistort: { type: "bool", label: "Keep the shape of the middle" },
  });
}

/** Gives a picture another size or shape. */
export const scaleFilter: SourceType<ScaleSettings> = defineFilter({
  id: "scale_filter",
  name: "Scale",
  defaults: { resolution: "None", sampling: "bicubic", undistort: false } as ScaleSettings,
  get_properties: properties,
  create: (source, settings) => new Scaler(source, settings),
  update: (scaler, settings) => scaler.update(settings),
  destroy: ({ narrowed }) => narrowed.show(null),
  get_width: ({ size }) => size.width,
  get_height: ({ size }) => size.height,
  video_get_color_space: ({ source }, preferred) => inputSpace(source, preferred),
  video_render: (scaler) => scaler.draw(),
});
