// A texture as it is. The planner knows this effect, and may do its work without the GPU.
fn Draw(uv: vec2f) -> vec4f {
  return sample(image, uv);
}
