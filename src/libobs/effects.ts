import type { Matrix4, Vec2, Vec3, Vec4 } from "../base/geometry.ts";
import { log } from "../base/log.ts";
import { BASE_EFFECTS } from "../graphics/base_effects.ts";
import { linearColor, unpackColor } from "../graphics/color.ts";
import { Effect, type EffectValue } from "../graphics/effect.ts";
import { Recorder } from "../graphics/recorder.ts";
import type { Texture } from "../graphics/texture.ts";
import { looping, parametersOf } from "./effect_state.ts";
import { orElse, usable } from "./handle.ts";

/** Draws `image`. Its technique `DrawMatrix` applies a colour matrix. */
export const OBS_EFFECT_DEFAULT = 0;

/** Draws `image` without its alpha. */
export const OBS_EFFECT_OPAQUE = 2;

/** Its technique `Solid` fills with `color`, whose alpha is straight. */
export const OBS_EFFECT_SOLID = 3;

/** Draws `image` through a bicubic filter. */
export const OBS_EFFECT_BICUBIC = 4;

/** Draws `image` through a Lanczos filter. */
export const OBS_EFFECT_LANCZOS = 5;

/** Draws `image` at under half its size. */
export const OBS_EFFECT_BILINEAR_LOWRES = 6;

/** The same as the default, since all colours are premultiplied here. */
export const OBS_EFFECT_PREMULTIPLIED_ALPHA = 7;

/** Draws `image` `scale` times across and down. */
export const OBS_EFFECT_REPEAT = 8;

/** Draws `image`, each texel by how much it covers. */
export const OBS_EFFECT_AREA = 9;

/** A parameter of an effect: `gs_eparam_t`. */
export interface EffectParameter {
  /** The effect that has it. */
  readonly effect: Effect;
  /** Its name in the WGSL. */
  readonly name: string;
}

const BASE_NAMES = [
  "default",
  "default",
  "opaque",
  "solid",
  "bicubic",
  "lanczos",
  "shrink",
  "default",
  "repeat",
  "area",
] as const;

/** A ready-made `OBS_EFFECT_*`. */
export function obs_get_base_effect(effect: number): Effect | null {
  return BASE_EFFECTS[BASE_NAMES[effect]] ?? null;
}

/** Makes an effect from WGSL. docs/effects.md gives the convention. */
export function gs_effect_create(wgsl: string, name?: string | null): Effect | null {
  return orElse(null, () => new Effect(wgsl, name ?? undefined));
}

/** Lets go of the textures that an effect was given. */
export function gs_effect_destroy(effect: Effect | null): void {
  for (const name of effect?.parameters ?? []) delete parametersOf(effect!)[name];
}

/** A uniform or a texture of an effect. */
export function gs_effect_get_param_by_name(effect: Effect | null, name: string): EffectParameter | null {
  if (!usable(effect)) return null;
  if (effect.parameters.includes(name)) return { effect, name };
  log.warning(`The effect has no parameter "${name}"`);
  return null;
}

/** Sets a `bool`. */
export function gs_effect_set_bool(parameter: EffectParameter | null, value: boolean): void {
  set(parameter, value);
}

/** Sets an `i32` or a `u32`. */
export function gs_effect_set_int(parameter: EffectParameter | null, value: number): void {
  set(parameter, value);
}

/** Sets an `f32`. */
export function gs_effect_set_float(parameter: EffectParameter | null, value: number): void {
  set(parameter, value);
}

/** Sets a `vec2f`. */
export function gs_effect_set_vec2(parameter: EffectParameter | null, value: Vec2): void {
  set(parameter, { ...value });
}

/** Sets a `vec3f`. */
export function gs_effect_set_vec3(parameter: EffectParameter | null, value: Vec3): void {
  set(parameter, { ...value });
}

/** Sets a `vec4f`. */
export function gs_effect_set_vec4(parameter: EffectParameter | null, value: Vec4): void {
  set(parameter, { ...value });
}

/** Sets a `mat4x4f`. */
export function gs_effect_set_matrix4(parameter: EffectParameter | null, value: Matrix4): void {
  set(parameter, structuredClone(value));
}

/** Sets a texture. */
export function gs_effect_set_texture(parameter: EffectParameter | null, value: Texture | null): void {
  set(parameter, value);
}

/** Sets a `vec4f` to a colour given as 0xAARRGGBB, in linear light where that is drawn in. */
export function gs_effect_set_color(parameter: EffectParameter | null, value: number): void {
  set(parameter, colorOf(value));
}

/** For `while (gs_effect_loop(effect, "Draw")) gs_draw_sprite(...)`: true once, while that technique draws. */
export function gs_effect_loop(effect: Effect | null, technique: string): boolean {
  const entering = usable(effect) && looping.effect !== effect;
  Object.assign(looping, entering ? { effect, technique } : { effect: undefined, technique: undefined });
  return entering;
}

function set(parameter: EffectParameter | null, value: EffectValue): void {
  if (usable(parameter)) parametersOf(parameter.effect)[parameter.name] = value;
}

function colorOf(argb: number): number[] {
  const [blue, green, red, alpha] = unpackColor(argb);
  return Recorder.recording && !Recorder.current.linear
    ? [red, green, blue, alpha]
    : linearColor([red, green, blue, alpha]);
}
