var<uniform> spill: f32;
var<uniform> texel: vec2f;

fn from_key(chroma: vec2f) -> f32 {
  return distance(chroma, chroma_of(key));
}

// The mean distance from the key over 3×3 pixels. A sample between two of the outer eight stands for both.
fn mean_from_key(middle: vec3f, uv: vec2f) -> f32 {
  let across = vec2f(1.0, 0.5) * texel;
  let down = vec2f(-0.5, 1.0) * texel;
  let ring = from_key(sample_chroma(image, uv + across)) + from_key(sample_chroma(image, uv + down)) +
    from_key(sample_chroma(image, uv - across)) + from_key(sample_chroma(image, uv - down));
  return (from_key(chroma_of(middle)) + 2.0 * ring) / 9.0;
}

fn keyed(color: vec4f, away: f32) -> vec4f {
  let ramps = saturate((away - similarity) / vec2f(smoothness, spill));
  let kept = ramps * sqrt(ramps);
  let grey = vec3f(dot(color.rgb, vec3f(0.2126, 0.7152, 0.0722)));
  return toned(mix(grey, color.rgb, kept.y), color.a * kept.x);
}

fn Encoded(uv: vec2f) -> vec4f {
  let color = straight(sample_encoded(image, uv));
  return premultiplied(saturate(keyed(color, mean_from_key(color.rgb, uv))));
}

fn Linear(uv: vec2f) -> vec4f {
  let color = sample_encoded(image, uv);
  let light = straight(vec4f(sdr_to_linear(color.rgb), color.a));
  return premultiplied(keyed(light, mean_from_key(color.rgb, uv)));
}
