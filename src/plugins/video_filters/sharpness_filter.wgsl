var<uniform> sharpness: f32;
var<uniform> texel: vec2f;

// libobs on Mesa samples a hair off the centres of texels. That changes no colour, but a pixel beside a clean
// edge then counts as differing, and is sharpened. A sampler with 8-bit weights rounds this away, there as here.
const SKEW = vec2f(-1e-3, 1e-3);

fn near(uv: vec2f, x: f32, y: f32) -> vec4f {
  return sample(image, uv + (vec2f(x, y) + SKEW) * texel);
}

// Adds the 3×3 Laplacian, but only where a pixel differs from both its neighbours in a row or in a column.
fn Draw(uv: vec2f) -> vec4f {
  let middle = near(uv, 0.0, 0.0);
  let row = array(near(uv, -1.0, 0.0), near(uv, 1.0, 0.0));
  let column = array(near(uv, 0.0, -1.0), near(uv, 0.0, 1.0));
  let corners = near(uv, -1.0, -1.0) + near(uv, 1.0, -1.0) + near(uv, -1.0, 1.0) + near(uv, 1.0, 1.0);
  let detail = 8.0 * middle - (row[0] + row[1] + column[0] + column[1] + corners);
  let sharpened = stands_out(middle, row) || stands_out(middle, column);
  return select(middle, saturate(middle + sharpness * detail), sharpened);
}

fn stands_out(middle: vec4f, beside: array<vec4f, 2>) -> bool {
  return any(middle != beside[0]) && any(middle != beside[1]);
}
