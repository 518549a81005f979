var<uniform> sharpness: f32;
var<uniform> texel: vec2f;

fn row(uv: vec2f) -> vec4f {
  let across = vec2f(texel.x, 0.0);
  return sample(image, uv - across) + sample(image, uv) + sample(image, uv + across);
}

// Adds how far a pixel stands out from the eight around it.
fn Draw(uv: vec2f) -> vec4f {
  let middle = sample(image, uv);
  let down = vec2f(0.0, texel.y);
  return saturate(middle + sharpness * (9.0 * middle - row(uv - down) - row(uv) - row(uv + down)));
}
