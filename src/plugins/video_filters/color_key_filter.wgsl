fn keyed(color: vec4f, encoded: vec3f) -> vec4f {
  return toned(color.rgb, color.a * saturate((distance(encoded, key) - similarity) / smoothness));
}

fn Encoded(uv: vec2f) -> vec4f {
  let color = straight(sample(image, uv));
  return premultiplied(saturate(keyed(color, color.rgb)));
}

fn Linear(uv: vec2f) -> vec4f {
  let color = straight(sample(image, uv));
  return premultiplied(keyed(color, to_srgb(color.rgb)));
}
