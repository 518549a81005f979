// Its bytes as they are, so that a transparent pixel keeps its colour.
var mask: texture_2d<f32>;
var<uniform> zoom: vec2f;
var<uniform> tint: vec4f;

fn picture(uv: vec2f) -> vec4f {
  return straight(sample(image, uv)) * tint;
}

// Both versions take it as linear light.
fn overlay(uv: vec2f) -> vec4f {
  let color = sample(mask, (uv - 0.5) * zoom + 0.5);
  return vec4f(to_linear(color.rgb), color.a);
}

fn ByColor(uv: vec2f) -> vec4f {
  return premultiplied(picture(uv)) * dot(overlay(uv).rgb, vec3f(1.0 / 3.0));
}

fn ByAlpha(uv: vec2f) -> vec4f {
  return premultiplied(picture(uv)) * overlay(uv).a;
}

fn Multiply(uv: vec2f) -> vec4f {
  return premultiplied(picture(uv) * vec4f(overlay(uv).rgb, 1.0));
}

fn Add(uv: vec2f) -> vec4f {
  return premultiplied(saturate(picture(uv) + vec4f(overlay(uv).rgb, 0.0)));
}

fn Subtract(uv: vec2f) -> vec4f {
  return premultiplied(saturate(picture(uv) - vec4f(overlay(uv).rgb, 0.0)));
}
