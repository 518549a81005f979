var other: texture_2d<f32>;
var<uniform> amount: f32;

fn Draw(uv: vec2f) -> vec4f {
  return mix(sample(image, uv), sample(other, uv), amount);
}
