// A sun or a moon over hills, with a fence for fine detail.

var<uniform> night: bool;
var<uniform> gain: f32;

fn Draw(uv: vec2f) -> vec4f {
  var color = mix(vec3f(0.2, 0.5, 0.95), vec3f(0.75, 0.9, 1.0), uv.y);
  let disc = distance(uv * vec2f(1.78, 1.0), vec2f(select(1.3, 0.45, night), 0.3));
  let ground = smoothstep(0.0, 0.015, uv.y - 0.66 - 0.08 * sin(7.0 * uv.x));
  color = mix(color, vec3f(0.1, 0.8, 0.15), ground);
  let fence = uv.y > 0.78 && uv.y < 0.93 && uv.x < 0.6 && fract(uv.x * 24.0) < 0.4;
  color = select(color, vec3f(0.7, 0.25, 0.2), fence) * select(vec3f(1.0), vec3f(0.3, 0.15, 0.45), night);
  color = mix(vec3f(1.0, select(vec2f(0.75, 0.2), vec2f(1.0, 0.9), night)), color, smoothstep(0.15, 0.165, disc));
  return vec4f(to_linear(color) * gain, 1.0);
}
