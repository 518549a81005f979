import { Affine } from "../base/affine.ts";
import { intersection, type Rect, rect, sameRect } from "../base/geometry.ts";
import { BLENDS } from "./blend.ts";
import type { Content, Draw } from "./display_list.ts";
import { EffectSource } from "./effect_source.ts";
import plainCode from "./plain.wgsl" with { type: "text" };
import solidCode from "./solid.wgsl" with { type: "text" };

export const PLAIN: EffectSource = new EffectSource(plainCode, "plain");
export const SOLID: EffectSource = new EffectSource(solidCode, "solid");
export const WHOLE: Rect = rect(1, 1);

/** Content, texel for pixel, with its corner at `left` and `top`. */
export function plainDraw(content: Content, left = 0, top = 0): Draw {
  return {
    transform: new Affine(content.width, 0, 0, content.height, left, top),
    bounds: rect(content.width, content.height, left, top),
    uv: WHOLE,
    effect: PLAIN,
    technique: "Draw",
    values: [],
    inputs: [content],
    blend: BLENDS.normal,
    linear: true,
  };
}

/** The content that a draw lays unchanged over what is there, if that is all it does. */
export function plainContent({ effect, blend, inputs }: Draw): Content | null {
  return effect === PLAIN && blend === BLENDS.normal ? inputs[0] : null;
}

/** From the texels of a draw's content to the target's pixels. */
export function texelTransform({ transform, uv }: Draw, { width, height }: Content): Affine {
  return transform
    .scaled(1 / (uv.right - uv.left), 1 / (uv.bottom - uv.top))
    .translated(-uv.left, -uv.top)
    .scaled(1 / width, 1 / height);
}

/** Whether a transform only moves by whole pixels, or by multiples of `step`. */
export function isWholeShift({ xx, xy, yx, yy, tx, ty }: Affine, step = 1): boolean {
  const near = (value: number, goal: number, slack: number): boolean => Math.abs(value - goal) < slack;
  const onGrid = (value: number): boolean => near(value, step * Math.round(value / step), 1e-3);
  return xy === 0 && yx === 0 && near(xx, 1, 1e-6) && near(yy, 1, 1e-6) && onGrid(tx) && onGrid(ty);
}

/** The pixels that the unit square may cover under `transform`: those whose centres lie in its bounds. */
export function pixelBounds(transform: Affine, clip: Rect): Rect {
  const { left, top, right, bottom } = transform.bounds();
  // The rasteriser snaps to 1/256 of a pixel, and may then take a centre that lies right on an edge.
  const [low, high] = [0.5 - 1 / 128, 0.5 + 1 / 128];
  const [x0, y0, x1, y1] = [left + low, top + low, right + high, bottom + high].map(Math.floor);
  return intersection(clip, { left: x0, top: y0, right: x1, bottom: y1 });
}

/** The content that fills a whole target texel for pixel, if the draws do nothing else. */
export function soleContent(draws: readonly Draw[], width: number, height: number): Content | null {
  const content = draws.length === 1 ? plainContent(draws[0]) : null;
  if (content?.width !== width || content.height !== height) return null;
  const { transform, bounds, uv } = plainDraw(content);
  const [draw] = draws;
  return draw.transform.equals(transform) && sameRect(draw.bounds, bounds) && sameRect(draw.uv, uv)
    ? content
    : null;
}
