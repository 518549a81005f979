// What the chroma key and the colour key share.

var<uniform> key: vec3f;
var<uniform> similarity: f32;
var<uniform> smoothness: f32;
var<uniform> opacity: f32;
var<uniform> has_curve: bool;
var<uniform> exponent: f32;
var<uniform> contrast: f32;
var<uniform> brightness: f32;

// The result has straight alpha.
fn toned(color: vec3f, alpha: f32) -> vec4f {
  var curved = color;
  if has_curve {
    curved = pow(max(color, vec3f(1e-12)), vec3f(exponent));
  }
  return vec4f(curved * contrast + brightness, alpha * opacity);
}
