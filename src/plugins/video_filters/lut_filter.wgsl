// Looked up by encoded values, it holds linear light.
var table: texture_2d<f32>;
var<uniform> size: f32;
var<uniform> sheet: vec2f;
var<uniform> low: vec3f;
var<uniform> high: vec3f;
var<uniform> amount: f32;
var<uniform> keeps_alpha: bool;

fn taken(uv: vec2f) -> vec4f {
  let color = sample(image, uv);
  return select(straight(color), color, keeps_alpha);
}

// Where a colour lies in the table, in entries.
fn place(light: vec3f) -> vec3f {
  return saturate((to_srgb(light) - low) / (high - low)) * (size - 1.0);
}

fn graded(color: vec4f, found: vec3f) -> vec4f {
  let mixed = vec4f(mix(color.rgb, found, amount), color.a);
  return select(premultiplied(mixed), mixed, keeps_alpha);
}

fn entry(at: vec2f) -> vec3f {
  return sample(table, (at + 0.5) / sheet).rgb;
}

// Blue must be whole. Red and green are interpolated by the sampler.
fn node(at: vec3f) -> vec3f {
  let row = floor((at.b + 0.5) * size / sheet.x);
  return entry(at.rg + vec2f(at.b * size - row * sheet.x, row * size));
}

fn Curves(uv: vec2f) -> vec4f {
  let color = taken(uv);
  let at = place(color.rgb);
  return graded(color, vec3f(entry(at.rr).r, entry(at.gg).g, entry(at.bb).b));
}

fn Lattice(uv: vec2f) -> vec4f {
  let color = taken(uv);
  let at = place(color.rgb);
  return graded(color, mix(node(vec3f(at.rg, floor(at.b))), node(vec3f(at.rg, ceil(at.b))), fract(at.b)));
}
