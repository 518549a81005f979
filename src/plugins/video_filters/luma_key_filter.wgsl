var<uniform> weights: vec3f;
// Where the picture starts and has finished coming in, and then going out.
var<uniform> edges: vec4f;

fn Draw(uv: vec2f) -> vec4f {
  let color = sample(image, uv);
  let luma = dot(straight(color).rgb, weights);
  return color * smoothstep(edges.x, edges.y, luma) * (1.0 - smoothstep(edges.z, edges.w, luma));
}
