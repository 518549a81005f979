import { Affine } from "../base/affine.ts";
import type { Matrix4, Vec3 } from "../base/geometry.ts";
import { BASE_EFFECTS } from "../graphics/base_effects.ts";
import { blendOf, BLENDS } from "../graphics/blend.ts";
import { type DrawOptions, drawTexture } from "../graphics/draw.ts";
import { Recorder } from "../graphics/recorder.ts";
import type { Texture } from "../graphics/texture.ts";
import { looping, parametersOf } from "./effect_state.ts";
import { accepted, filled, orElse, usable } from "./handle.ts";

/** A sprite is mirrored left to right. */
export const GS_FLIP_U = 0x1;

/** A sprite is mirrored top to bottom. */
export const GS_FLIP_V = 0x2;

/** The blend factor: 0. */
export const GS_BLEND_ZERO = 0;

/** The blend factor: 1. */
export const GS_BLEND_ONE = 1;

/** The blend factor: the colour drawn. */
export const GS_BLEND_SRCCOLOR = 2;

/** The blend factor: 1 less the colour drawn. */
export const GS_BLEND_INVSRCCOLOR = 3;

/** The blend factor: the alpha drawn. */
export const GS_BLEND_SRCALPHA = 4;

/** The blend factor: 1 less the alpha drawn. */
export const GS_BLEND_INVSRCALPHA = 5;

/** The blend factor: the colour under it. */
export const GS_BLEND_DSTCOLOR = 6;

/** The blend factor: 1 less the colour under it. */
export const GS_BLEND_INVDSTCOLOR = 7;

/** The blend factor: the alpha under it. */
export const GS_BLEND_DSTALPHA = 8;

/** The blend factor: 1 less the alpha under it. */
export const GS_BLEND_INVDSTALPHA = 9;

/** The blend factor: the alpha drawn, as far as there is room under it. */
export const GS_BLEND_SRCALPHASAT = 10;

/** Both sides are added. */
export const GS_BLEND_OP_ADD = 0;

/** What is under it is taken from what is drawn. */
export const GS_BLEND_OP_SUBTRACT = 1;

/** What is drawn is taken from what is under it. */
export const GS_BLEND_OP_REVERSE_SUBTRACT = 2;

/** The lower of both sides. */
export const GS_BLEND_OP_MIN = 3;

/** The higher of both sides. */
export const GS_BLEND_OP_MAX = 4;

const FACTORS: readonly GPUBlendFactor[] = [
  "zero",
  "one",
  "src",
  "one-minus-src",
  "src-alpha",
  "one-minus-src-alpha",
  "dst",
  "one-minus-dst",
  "dst-alpha",
  "one-minus-dst-alpha",
  "src-alpha-saturated",
];
const OPERATIONS: readonly GPUBlendOperation[] = ["add", "subtract", "reverse-subtract", "min", "max"];

/** Draws a texture from `video_render`. A size of 0 is the texture's. */
export function obs_source_draw(image: Texture | null, x = 0, y = 0, cx = 0, cy = 0, flip = false): void {
  if (usable(image)) {
    sprite(image, image, flip ? GS_FLIP_V : 0, {
      x,
      y,
      width: cx || image.width,
      height: cy || image.height,
    });
  }
}

/** Gives the running effect, or else the default one, what `DrawMatrix` needs. */
export function obs_source_draw_set_color_matrix(
  color_matrix: Matrix4,
  min?: Vec3 | null,
  max?: Vec3 | null,
): void {
  Object.assign(
    parametersOf(looping.effect ?? BASE_EFFECTS.default),
    structuredClone({ color_matrix, color_range_min: min ?? [0, 0, 0], color_range_max: max ?? [1, 1, 1] }),
  );
}

/** Draws a rectangle with the running effect, or without one the texture. A size of 0 is the texture's. */
export function gs_draw_sprite(texture: Texture | null, flip = 0, width = 0, height = 0): void {
  sprite(texture, undefined, flip, { width: width || texture?.width, height: height || texture?.height });
}

/** Puts the transform aside. */
export function gs_matrix_push(): void {
  recording((recorder) => recorder.transforms.push(recorder.transform));
}

/** Brings back the transform that was last put aside. */
export function gs_matrix_pop(): void {
  recording((recorder) => recorder.transform = recorder.transforms.pop() ?? recorder.transform);
}

/** Draws in the target's own pixels from now on. */
export function gs_matrix_identity(): void {
  transform(() => Affine.IDENTITY);
}

/** Moves what is drawn from now on. */
export function gs_matrix_translate3f(x: number, y: number, _z = 0): void {
  transform((now) => now.translated(x, y));
}

/** Scales what is drawn from now on. */
export function gs_matrix_scale3f(x: number, y: number, _z = 1): void {
  transform((now) => now.scaled(x, y));
}

/** Turns what is drawn from now on, clockwise about a positive z. Drawing is flat, so only z counts. */
export function gs_matrix_rotaa4f(_x: number, _y: number, z: number, radians: number): void {
  transform((now) => now.rotated(Math.sign(z) * radians * 180 / Math.PI));
}

/** Applies a matrix to what is drawn from now on. */
export function gs_matrix_mul(matrix: Matrix4): void {
  transform((now) => now.times(Affine.fromMatrix4(matrix)));
}

/** Replaces the transform. */
export function gs_matrix_set(matrix: Matrix4): void {
  transform(() => Affine.fromMatrix4(matrix));
}

/** The transform. */
export function gs_matrix_get(out?: Partial<Matrix4>): Matrix4 {
  return filled(out, orElse(Affine.IDENTITY, () => Recorder.current.transform).toMatrix4());
}

/** Puts the blend aside. */
export function gs_blend_state_push(): void {
  recording((recorder) => recorder.blends.push(recorder.blend));
}

/** Brings back the blend that was last put aside. */
export function gs_blend_state_pop(): void {
  recording((recorder) => recorder.blend = recorder.blends.pop() ?? recorder.blend);
}

/** Lays what is drawn over what is there, which for premultiplied colour is `ONE` and `INVSRCALPHA`. */
export function gs_reset_blend_state(): void {
  gs_enable_blending(true);
}

/** Lays what is drawn over what is there, or with false replaces that. */
export function gs_enable_blending(enable: boolean): void {
  recording((recorder) => recorder.blend = enable ? BLENDS.normal : BLENDS.replace);
}

/** Sets the two `GS_BLEND_*` factors. */
export function gs_blend_function(source: number, destination: number): void {
  gs_blend_function_separate(source, destination, source, destination);
}

/** Sets the `GS_BLEND_*` factors for colour and for alpha. */
export function gs_blend_function_separate(
  source: number,
  destination: number,
  sourceAlpha: number,
  destinationAlpha: number,
): void {
  const [a, b, c, d] = [source, destination, sourceAlpha, destinationAlpha].map((factor) =>
    FACTORS[factor] ?? "one"
  );
  recording((recorder) => recorder.blend = blendOf([a, b], [c, d], recorder.blend.color.operation));
}

/** Sets the `GS_BLEND_OP_*`. */
export function gs_blend_op(operation: number): void {
  recording((recorder) => {
    const { color, alpha } = recorder.blend;
    recorder.blend = blendOf(
      [color.srcFactor, color.dstFactor],
      [alpha.srcFactor, alpha.dstFactor],
      OPERATIONS[operation],
    );
  });
}

/** The `GS_CS_*` of what is being drawn into. */
export function gs_get_color_space(): number {
  return orElse(0, () => Recorder.current.space);
}

/** Whether drawing samples and blends in linear light. */
export function gs_get_linear_srgb(): boolean {
  return orElse(false, () => Recorder.current.linear);
}

/** Sets whether drawing samples and blends in linear light. Returns what it was. */
export function gs_set_linear_srgb(linear: boolean): boolean {
  const before = gs_get_linear_srgb();
  recording((recorder) => recorder.linear = linear);
  return before;
}

function recording(change: (recorder: Recorder) => unknown): void {
  accepted(() => change(Recorder.current));
}

function transform(next: (now: Affine) => Affine): void {
  recording((recorder) => recorder.transform = next(recorder.transform));
}

function sprite(texture: Texture | null, image: Texture | undefined, flip: number, place: DrawOptions): void {
  const [left, top] = [flip & GS_FLIP_U ? 1 : 0, flip & GS_FLIP_V ? 1 : 0];
  const options = { ...place, uv: { left, top, right: 1 - left, bottom: 1 - top } };
  const { effect, technique } = looping;
  accepted(() => {
    if (effect) {
      effect.draw({ image: texture, ...parametersOf(effect), ...image && { image } }, {
        ...options,
        technique,
      });
    } else if (texture) drawTexture(texture, options);
  });
}
