// How much the middle is narrowed. The edges stay where they are.
var<uniform> slope: f32;

fn Draw(uv: vec2f) -> vec4f {
  let x = 2.0 * uv.x - 1.0;
  let taken = mix(x * x * x * x * x, x, slope);
  return sample(image, vec2f(0.5 + 0.5 * taken, uv.y));
}
