var previous: texture_2d<f32>;
// The parity of the lines that are shown.
var<uniform> field: i32;
// Whether the field just before the one shown belongs to the previous frame.
var<uniform> other_is_previous: bool;

fn place(uv: vec2f) -> vec2i {
  return vec2i(uv * vec2f(textureDimensions(image)));
}

// Beyond an edge it gives the nearest line of the same field.
fn pixel(frame: texture_2d<f32>, x: i32, y: i32) -> vec4f {
  let size = vec2i(textureDimensions(frame));
  let row = y + select(0, 2, y < 0) - select(0, 2, y >= size.y);
  return textureLoad(frame, clamp(vec2i(x, row), vec2i(0), size - 1), 0);
}

fn Discard(uv: vec2f) -> vec4f {
  let at = place(uv);
  return pixel(image, at.x, (at.y & ~1) + field);
}

fn Blend(uv: vec2f) -> vec4f {
  let at = place(uv);
  let shown = select(at.y + 1, at.y, (at.y & 1) == field);
  let other = 2 * at.y + 1 - shown;
  let before = select(pixel(image, at.x, other), pixel(previous, at.x, other), other_is_previous);
  return 0.5 * (pixel(image, at.x, shown) + before);
}

fn Linear(uv: vec2f) -> vec4f {
  let at = place(uv);
  let gap = (at.y & 1) ^ field;
  return 0.5 * (pixel(image, at.x, at.y - gap) + pixel(image, at.x, at.y + gap));
}

// Interpolates along the edge that fits best, but strays from the other field only as far as things move.
fn Adaptive(uv: vec2f) -> vec4f {
  let at = place(uv);
  let woven = pixel(image, at.x, at.y);
  if (at.y & 1) == field {
    return woven;
  }
  var guess = vec4f(0.0);
  var best = 1e9;
  for (var lean = -1; lean <= 1; lean++) {
    var misfit = 0.01 * f32(abs(lean));
    for (var x = at.x - 1; x <= at.x + 1; x++) {
      misfit += distance(pixel(image, x + lean, at.y - 1), pixel(image, x - lean, at.y + 1));
    }
    if misfit < best {
      best = misfit;
      guess = 0.5 * (pixel(image, at.x + lean, at.y - 1) + pixel(image, at.x - lean, at.y + 1));
    }
  }
  let above = abs(pixel(image, at.x, at.y - 1) - pixel(previous, at.x, at.y - 1));
  let below = abs(pixel(image, at.x, at.y + 1) - pixel(previous, at.x, at.y + 1));
  let motion = max(abs(woven - pixel(previous, at.x, at.y)), 0.5 * (above + below));
  return clamp(guess, woven - motion, woven + motion);
}
