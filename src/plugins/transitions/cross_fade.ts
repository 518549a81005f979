import { GS_CS_SRGB } from "../../graphics/color_space.ts";
import { drawTexture, targetSpace } from "../../graphics/draw.ts";
import { Effect } from "../../graphics/effect.ts";
import type { Texture } from "../../graphics/texture.ts";
import blendCode from "./blend.wgsl" with { type: "text" };
import dissolveCode from "./dissolve.wgsl" with { type: "text" };

const blend = new Effect(blendCode, "fade in linear light");
const dissolve = new Effect(dissolveCode, "fade");

/** Draws one picture `amount` of the way to another. Two SDR pictures mix as encoded values, all else as light. */
export function crossFade(
  image: Texture,
  other: Texture,
  amount: number,
  width: number,
  height: number,
): void {
  if (amount <= 0 || amount >= 1) return drawTexture(amount <= 0 ? image : other, { width, height });
  const encoded = targetSpace() === GS_CS_SRGB && image.width > 0 && other.width > 0;
  (encoded ? dissolve : blend).draw({ image, other, amount }, { width, height });
}
