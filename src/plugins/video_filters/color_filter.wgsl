var<uniform> exponent: f32;
var<uniform> change: mat4x4f;

fn Draw(uv: vec2f) -> vec4f {
  let color = straight(sample(image, uv));
  let curved = pow(max(color.rgb, vec3f(1e-12)), vec3f(exponent));
  return premultiplied(change * vec4f(curved, color.a));
}
