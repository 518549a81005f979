var<uniform> gain: f32;

fn Scale(uv: vec2f) -> vec4f {
  let color = sample(image, uv);
  return vec4f(color.rgb * gain, color.a);
}

// Reinhard's curve on the wide primaries, shown as a display with a gamma of 2.4 would.
fn ToneMap(uv: vec2f) -> vec4f {
  let color = straight(sample(image, uv));
  let wide = max(rec709_to_rec2020(color.rgb * gain), vec3f(0.0));
  let mapped = to_linear(pow(wide / (wide + 1.0), vec3f(1.0 / 2.4)));
  return premultiplied(vec4f(rec2020_to_rec709(mapped), color.a));
}
