import { isHighRange, whiteIn } from "./color_space.ts";
import { drawTexture, targetSpace } from "./draw.ts";
import { Effect } from "./effect.ts";
import code from "./space_conversion.wgsl" with { type: "text" };
import type { Texture } from "./texture.ts";

const effect = new Effect(code, "space conversion");

/** Whether colours drawn for one `GS_CS_*` would be wrong in another. */
export function needsConversion(from: number, to: number): boolean {
  return whiteIn(from) !== whiteIn(to) || (isHighRange(from) && !isHighRange(to));
}

/** Draws a texture in the colour space of the target, tone-mapped if it does not fit there. */
export function drawConverted(image: Texture): void {
  const [from, to] = [image.space, targetSpace()];
  if (!needsConversion(from, to)) return drawTexture(image);
  const technique = isHighRange(to) ? "Scale" : "ToneMap";
  effect.draw({ image, gain: whiteIn(to) / whiteIn(from) }, { technique });
}
