var<uniform> nits_in: f32;
var<uniform> nits_out: f32;
var<uniform> from_peak: f32;
var<uniform> to_peak: f32;

fn nits_of(color: vec4f) -> vec3f {
  return max(rec709_to_rec2020(straight(color).rgb * nits_in), vec3f(0.0));
}

// Reinhard's curve on the wide primaries, shown as a display with a gamma of 2.4 would.
fn Reinhard(uv: vec2f) -> vec4f {
  let color = sample(image, uv);
  let nits = nits_of(color);
  let mapped = to_linear(pow(nits / (nits + nits_out), vec3f(1.0 / 2.4)));
  return premultiplied(vec4f(rec2020_to_rec709(mapped), color.a));
}

fn RollOff(uv: vec2f) -> vec4f {
  let color = sample(image, uv);
  return premultiplied(vec4f(rec2020_to_rec709(roll_off(nits_of(color), from_peak, to_peak)) / nits_out, color.a));
}
