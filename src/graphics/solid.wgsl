// Premultiplied.
var<uniform> color: vec4f;

fn Draw(uv: vec2f) -> vec4f {
  return color;
}
