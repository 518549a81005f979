import { type DrawOptions, drawTexture } from "./draw.ts";
import { Effect } from "./effect.ts";
import code from "./scaling.wgsl" with { type: "text" };
import type { Texture } from "./texture.ts";

/** No filter of its own, which comes out bilinear. */
export const OBS_SCALE_DISABLE = 0;
/** The nearest pixel. */
export const OBS_SCALE_POINT = 1;
/** A cubic over 4×4 pixels. */
export const OBS_SCALE_BICUBIC = 2;
/** A linear mix of 2×2 pixels. */
export const OBS_SCALE_BILINEAR = 3;
/** A Lanczos window over 6×6 pixels. */
export const OBS_SCALE_LANCZOS = 4;
/** Each pixel by how much it covers. */
export const OBS_SCALE_AREA = 5;

/** The names of the scale filters, in the order of their `OBS_SCALE_*` values. */
export const SCALE_FILTERS = ["disable", "point", "bicubic", "bilinear", "lanczos", "area"] as const;

/** How a picture is resampled. */
export type ScaleFilter = "disable" | "point" | "bicubic" | "bilinear" | "lanczos" | "area";

const effect = new Effect(code, "scaling");
const TECHNIQUES: Partial<Record<ScaleFilter, string>> = {
  bicubic: "Bicubic",
  lanczos: "Lanczos",
  area: "Area",
};

/** Draws a texture through a scale filter. `scale` is how much it grows on each axis. */
export function drawScaled(
  image: Texture,
  filter: ScaleFilter,
  scale: { x: number; y: number },
  options: DrawOptions = {},
): void {
  const technique = techniqueFor(filter, Math.abs(scale.x), Math.abs(scale.y));
  if (technique) effect.draw({ image }, { ...options, technique });
  else drawTexture(image, options);
}

function techniqueFor(filter: ScaleFilter, x: number, y: number): string | undefined {
  if (filter === "point") return "Point";
  if (filter === "disable" || (Math.abs(x - 1) < 1e-4 && Math.abs(y - 1) < 1e-4)) return;
  // The kernels have a fixed width, and would skip pixels.
  return x < 0.5 || y < 0.5 ? "Shrink" : TECHNIQUES[filter];
}
