var other: texture_2d<f32>;
var<uniform> amount: f32;

// A mix of encoded values looks even, where one of light hurries through the dark.
fn Draw(uv: vec2f) -> vec4f {
  let mixed = mix(sample_encoded(image, uv), sample_encoded(other, uv), amount);
  return vec4f(sdr_to_linear(mixed.rgb), mixed.a);
}
