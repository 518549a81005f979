var other: texture_2d<f32>;
var matte: texture_2d<f32>;
// The corners of the part of `matte` that is the matte, and how close to them a sample may lie.
var<uniform> part: vec4f;
var<uniform> margin: vec2f;
var<uniform> invert: bool;

fn Draw(uv: vec2f) -> vec4f {
  let at = clamp(mix(part.xy, part.zw, uv), part.xy + margin, part.zw - margin);
  let luma = dot(straight(sample_encoded(matte, at)).rgb, vec3f(0.2126, 0.7152, 0.0722));
  let mixed = mix(sample_encoded(image, uv), sample_encoded(other, uv), select(luma, 1.0 - luma, invert));
  return vec4f(to_linear(mixed.rgb), mixed.a);
}
