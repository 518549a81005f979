fn texel(at: vec2f) -> vec4f {
  let last = vec2i(textureDimensions(image)) - 1;
  return textureLoad(image, clamp(vec2i(at), vec2i(0), last), 0);
}

fn Point(uv: vec2f) -> vec4f {
  return textureSampleLevel(image, point_clamp, uv, 0.0);
}

// Keys' cubic with a = -0.75, or a three-lobed Lanczos window.
fn kernel(distance: f32, radius: i32) -> f32 {
  let d = abs(distance);
  if radius == 2 {
    return select(((-0.75 * d + 3.75) * d - 6.0) * d + 3.0, (1.25 * d - 2.25) * d * d + 1.0, d <= 1.0);
  }
  let x = max(d, 1e-4) * PI;
  return 3.0 * sin(x) * sin(x / 3.0) / (x * x);
}

fn convolved(uv: vec2f, radius: i32) -> vec4f {
  let at = uv * vec2f(textureDimensions(image)) - 0.5;
  var sum = vec4f(0.0);
  var total = 0.0;
  for (var row = 1 - radius; row <= radius; row++) {
    let down = kernel(f32(row) - fract(at.y), radius);
    for (var column = 1 - radius; column <= radius; column++) {
      let weight = down * kernel(f32(column) - fract(at.x), radius);
      sum += weight * texel(floor(at) + vec2f(f32(column), f32(row)));
      total += weight;
    }
  }
  return sum / total;
}

fn Bicubic(uv: vec2f) -> vec4f {
  return convolved(uv, 2);
}

fn Lanczos(uv: vec2f) -> vec4f {
  return convolved(uv, 3);
}

// Each texel counts for as much of the pixel as it covers.
fn Area(uv: vec2f) -> vec4f {
  let size = vec2f(textureDimensions(image));
  let reach = clamp(0.5 * size * max(abs(dpdx(uv)), abs(dpdy(uv))), vec2f(1e-3), vec2f(32.0));
  let low = uv * size - reach;
  let high = uv * size + reach;
  var sum = vec4f(0.0);
  for (var y = floor(low.y); y < high.y; y += 1.0) {
    for (var x = floor(low.x); x < high.x; x += 1.0) {
      let covered = min(vec2f(x, y) + 1.0, high) - max(vec2f(x, y), low);
      sum += covered.x * covered.y * texel(vec2f(x, y));
    }
  }
  return sum / (4.0 * reach.x * reach.y);
}

// For shrinking to under half: the mean at the standard eight multisampling positions.
fn Shrink(uv: vec2f) -> vec4f {
  let pixel = mat2x2f(dpdx(uv), dpdy(uv)) * (1.0 / 16.0);
  var offsets = array(
    vec2f(1.0, -3.0), vec2f(-1.0, 3.0), vec2f(5.0, 1.0), vec2f(-3.0, -5.0),
    vec2f(-5.0, 5.0), vec2f(-7.0, -1.0), vec2f(3.0, 7.0), vec2f(7.0, -7.0),
  );
  var sum = vec4f(0.0);
  for (var i = 0; i < 8; i++) {
    sum += sample(image, uv + pixel * offsets[i]);
  }
  return sum / 8.0;
}
