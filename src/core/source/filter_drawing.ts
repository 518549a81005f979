import { targetSpace } from "../../graphics/draw.ts";
import type { Effect, EffectOptions, EffectParameters } from "../../graphics/effect.ts";
import type { Texture } from "../../graphics/texture.ts";
import type { Source } from "./source.ts";

/** The size of what a filter is given; 0 by 0 while it is on no source. */
export function filterInputSize(filter: Source): { width: number; height: number } {
  const picture = filter.filters.target?.picture;
  return { width: picture?.baseWidth ?? 0, height: picture?.baseHeight ?? 0 };
}

/**
 * From a filter's `video_render`: what it is given, or null if that has no size. The texture is the
 * filter's own, and `space` is the `GS_CS_*` wanted, by default the one that is being drawn in.
 */
export function filterInput(filter: Source, space: number = targetSpace()): Texture | null {
  const { width, height } = filterInputSize(filter);
  if (width === 0 || height === 0) return null;
  return filter.picture.texture("input").render(width, height, () => skipFilter(filter), space);
}

/** From a filter's `video_render`: draws what it is given, as the `image` of an effect. */
export function drawFilter(
  filter: Source,
  effect: Effect,
  parameters: EffectParameters = {},
  options?: EffectOptions,
): void {
  const image = filterInput(filter);
  if (image) effect.draw({ ...parameters, image }, options);
}

/** From a filter's `video_render`: draws what it is given, unchanged. */
export function skipFilter(filter: Source): void {
  filter.filters.target?.picture.drawUnfiltered();
}
