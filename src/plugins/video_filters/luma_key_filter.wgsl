// Where the picture starts and has finished coming in, and then going out.
var<uniform> edges: vec4f;

fn kept(luma: f32) -> f32 {
  return smoothstep(edges.x, edges.y, luma) * (1.0 - smoothstep(edges.z, edges.w, luma));
}

// The first version weighs by Rec. 601, and replaces the alpha that the picture had.
fn Encoded(uv: vec2f) -> vec4f {
  let color = straight(sample(image, uv)).rgb;
  return vec4f(color, 1.0) * kept(dot(color, vec3f(0.2989, 0.587, 0.114)));
}

fn Linear(uv: vec2f) -> vec4f {
  let color = sample(image, uv);
  return color * kept(dot(straight(color).rgb, vec3f(0.2126, 0.7152, 0.0722)));
}
