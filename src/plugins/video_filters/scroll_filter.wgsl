fn Draw(uv: vec2f) -> vec4f {
  return textureSampleLevel(image, linear_repeat, uv, 0.0);
}
