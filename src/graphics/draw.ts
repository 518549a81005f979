import type { Affine } from "../base/affine.ts";
import type { Rect } from "../base/geometry.ts";
import { type BlendName, BLENDS } from "./blend.ts";
import { linearColor, type Rgba } from "./color.ts";
import type { Content } from "./display_list.ts";
import type { EffectSource } from "./effect_source.ts";
import { isWholeShift, pixelBounds, PLAIN, SOLID, WHOLE } from "./plain_draw.ts";
import { Recorder } from "./recorder.ts";
import type { Texture } from "./texture.ts";

/** Where and how a rectangle is drawn, in the pixels of the source that draws it. */
export interface DrawOptions {
  /** Its left edge; 0 unless given. */
  x?: number;
  /** Its top edge; 0 unless given. */
  y?: number;
  /** That of the texture, unless given. */
  width?: number;
  /** That of the texture, unless given. */
  height?: number;
  /** The texture coordinates at its edges; 0 to 1 unless given. Swap two to flip it. */
  uv?: Rect;
  /** How it combines with what is under it; `"normal"` unless given. */
  blend?: BlendName;
  /** Whether it samples and blends in linear light. Unless given, it does for a type with `OBS_SOURCE_SRGB`. */
  linear?: boolean;
}

const NO_VALUES: readonly number[] = [];
const NO_IMAGE: readonly null[] = [null];

/** Draws a texture, from inside `video_render`. An empty one draws nothing. */
export function drawTexture({ content }: Texture, options: DrawOptions = {}): void {
  if (content) drawQuad(PLAIN, "Draw", NO_VALUES, [content], options);
}

/** Fills a rectangle, from inside `video_render`. The colour is sRGB, with straight alpha. */
export function drawColor(color: Rgba, options: DrawOptions & { width: number; height: number }): void {
  const [red, green, blue, alpha] = options.linear ?? Recorder.current.linear ? linearColor(color) : color;
  drawQuad(SOLID, "Draw", [red * alpha, green * alpha, blue * alpha, alpha], NO_IMAGE, options);
}

/** Moves, scales or turns all that `draw` draws. */
export function drawTransformed(transform: Affine, draw: () => void): void {
  const recorder = Recorder.current;
  recorder.isolated(() => {
    recorder.transform = recorder.transform.times(transform);
    draw();
  });
}

/** The `GS_CS_*` of what is being drawn into. */
export function targetSpace(): number {
  return Recorder.current.space;
}

/** Whether what is drawn now puts each of its pixels on one of the target's. */
export function drawsPixelForPixel(): boolean {
  return Recorder.recording && isWholeShift(Recorder.current.transform);
}

export function drawQuad(
  effect: EffectSource,
  technique: string,
  values: readonly number[],
  inputs: readonly (Content | null)[],
  { x = 0, y = 0, width, height, uv = WHOLE, blend, linear }: DrawOptions,
): void {
  const recorder = Recorder.current;
  const placed = x === 0 && y === 0 ? recorder.transform : recorder.transform.translated(x, y);
  const transform = placed.scaled(width ?? inputs[0]?.width ?? 0, height ?? inputs[0]?.height ?? 0);
  recorder.add({
    transform,
    bounds: pixelBounds(transform, recorder.target),
    uv,
    effect,
    technique,
    values,
    inputs,
    blend: blend ? BLENDS[blend] : recorder.blend,
    linear: linear ?? recorder.linear,
  });
}
