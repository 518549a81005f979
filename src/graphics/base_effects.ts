import { Effect } from "./effect.ts";
import scaling from "./scaling.wgsl" with { type: "text" };

const DEFAULT = `
var<uniform> color_matrix: mat4x4f;
var<uniform> color_range_min: vec3f;
var<uniform> color_range_max: vec3f;

fn Draw(uv: vec2f) -> vec4f {
  return sample(image, uv);
}

// The matrix works on encoded values, as video's does.
fn DrawMatrix(uv: vec2f) -> vec4f {
  let color = straight(sample(image, uv));
  let codes = clamp(to_srgb(color.rgb), color_range_min, color_range_max);
  return premultiplied(vec4f(to_linear(saturate((vec4f(codes, 1.0) * color_matrix).rgb)), color.a));
}`;

const drawing = (name: string, color: string, declarations = ""): Effect =>
  new Effect(`${declarations}\nfn Draw(uv: vec2f) -> vec4f { return ${color}; }`, name);

/** The effects that scripts can draw with before they write their own. */
export const BASE_EFFECTS: Readonly<Record<string, Effect>> = {
  default: new Effect(DEFAULT, "default"),
  solid: new Effect(
    "var<uniform> color: vec4f; fn Solid(uv: vec2f) -> vec4f { return premultiplied(color); }",
    "solid",
  ),
  opaque: drawing("opaque", "vec4f(sample(image, uv).rgb, 1.0)"),
  repeat: drawing("repeat", "textureSample(image, linear_repeat, uv * scale)", "var<uniform> scale: vec2f;"),
  bicubic: drawing("bicubic", "Bicubic(uv)", scaling),
  lanczos: drawing("lanczos", "Lanczos(uv)", scaling),
  area: drawing("area", "Area(uv)", scaling),
  shrink: drawing("shrink", "Shrink(uv)", scaling),
};
