import { intersection, isEmpty, type Rect, rect } from "../base/geometry.ts";
import { drawTexture } from "../graphics/draw.ts";
import type { Texture } from "../graphics/texture.ts";

/** Draws a texture with its corner at `x` and `y`, but only inside `window`. It needs no effect, so video stays video. */
export function drawShifted(image: Texture, x: number, y: number, window: Rect): void {
  const { width, height } = image;
  const shown = intersection(rect(width, height, x, y), window);
  if (isEmpty(shown)) return;
  const { left, top, right, bottom } = shown;
  drawTexture(image, {
    x: left,
    y: top,
    width: right - left,
    height: bottom - top,
    uv: {
      left: (left - x) / width,
      top: (top - y) / height,
      right: (right - x) / width,
      bottom: (bottom - y) / height,
    },
  });
}
