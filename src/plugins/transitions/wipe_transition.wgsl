var other: texture_2d<f32>;
var pattern: texture_2d<f32>;
var<uniform> invert: bool;
var<uniform> front: f32;
var<uniform> softness: f32;

fn Draw(uv: vec2f) -> vec4f {
  let level = sample(pattern, uv).r;
  let passed = saturate((front - select(level, 1.0 - level, invert)) / softness);
  return mix(sample(image, uv), sample(other, uv), passed);
}
