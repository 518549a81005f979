// Each technique is a pattern: what is darker goes over sooner. They run once, into a texture.

const BANDS = 12.0;

fn grey(level: f32) -> vec4f {
  return vec4f(vec3f(saturate(level)), 1.0);
}

// From the middle, with the corners at a distance of 1. The round patterns are round at 5:4.
fn outwards(uv: vec2f) -> vec2f {
  return (2.0 * uv - 1.0) * normalize(vec2f(5.0, 4.0));
}

// Clockwise from the top, from 0 to 1.
fn turn(at: vec2f) -> f32 {
  return 0.5 + atan2(-at.x, at.y) / (2.0 * PI);
}

fn wave(turns: f32) -> f32 {
  return 0.5 - 0.5 * cos(2.0 * PI * turns);
}

// The band that y lies in, and how far along it x is when every other band runs backwards.
fn snake(at: vec2f) -> vec2f {
  let band = floor(at.y * BANDS);
  return vec2f(band, select(1.0 - at.x, at.x, band % 2.0 == 0.0));
}

fn two_snakes(at: vec2f) -> f32 {
  let way = snake(at);
  return (min(way.x, BANDS - 1.0 - way.x) + way.y) / (BANDS / 2.0);
}

fn nested(uv: vec2f) -> f32 {
  let inset = (1.0 - abs(2.0 * uv - 1.0)) * vec2f(1.25, 1.0);
  return min(inset.x, inset.y);
}

fn random(cell: vec2f) -> f32 {
  let whole = vec2u(vec2i(cell) + 4096);
  var bits = whole.x * 0x9e3779b1u + whole.y * 0x85ebca77u;
  bits = (bits ^ (bits >> 15u)) * 0x2c1b3c6du;
  bits = (bits ^ (bits >> 13u)) * 0x297a2d39u;
  return f32(bits >> 8u) / 16777216.0;
}

fn noise(at: vec2f) -> f32 {
  let cell = floor(at);
  let part = smoothstep(vec2f(0.0), vec2f(1.0), at - cell);
  let upper = mix(random(cell), random(cell + vec2f(1.0, 0.0)), part.x);
  return mix(upper, mix(random(cell + vec2f(0.0, 1.0)), random(cell + 1.0), part.x), part.y);
}

fn clouds(at: vec2f) -> f32 {
  var sum = 0.0;
  for (var scale = 1.0; scale < 32.0; scale *= 2.0) {
    sum += (noise(at * scale + scale) - 0.5) / scale;
  }
  return sum;
}

fn barndoor_botleft(uv: vec2f) -> vec4f { return grey(1.0 - abs(uv.x + uv.y - 1.0)); }
fn barndoor_h(uv: vec2f) -> vec4f { return grey(abs(2.0 * uv.x - 1.0)); }
fn barndoor_topleft(uv: vec2f) -> vec4f { return grey(1.0 - abs(uv.x - uv.y)); }
fn barndoor_v(uv: vec2f) -> vec4f { return grey(abs(2.0 * uv.y - 1.0)); }
fn blinds_h(uv: vec2f) -> vec4f { return grey(fract(BANDS * uv.y)); }

// A box is named for the corner that it reaches last.
fn box_botleft(uv: vec2f) -> vec4f { return grey(max(1.0 - uv.x, uv.y)); }
fn box_botright(uv: vec2f) -> vec4f { return grey(max(uv.x, uv.y)); }
fn box_topleft(uv: vec2f) -> vec4f { return grey(max(1.0 - uv.x, 1.0 - uv.y)); }
fn box_topright(uv: vec2f) -> vec4f { return grey(max(uv.x, 1.0 - uv.y)); }

fn burst(uv: vec2f) -> vec4f {
  let at = outwards(uv);
  return grey((length(at) - 0.15) * (0.9 + noise(12.0 * normalize(at + 1e-6))));
}

fn checkerboard_small(uv: vec2f) -> vec4f { return grey(random(floor(uv * vec2f(36.0, 24.0)))); }
fn circles(uv: vec2f) -> vec4f { return grey(wave(3.0 * length(outwards(uv)))); }
fn clock(uv: vec2f) -> vec4f { return grey(0.1 + 0.9 * turn(outwards(uv))); }
fn cloud(uv: vec2f) -> vec4f { return grey(0.1 + 0.8 * length(outwards(uv)) + 0.4 * clouds(6.0 * uv)); }
fn curtain(uv: vec2f) -> vec4f { return grey(1.0 - uv.y + 0.3 * wave(uv.y) * clouds(uv * vec2f(16.0, 2.0))); }
fn fan(uv: vec2f) -> vec4f { return grey(1.0 - abs(2.0 * turn((uv - 0.5) * vec2f(1.5, 1.0)) - 1.0)); }

fn fractal(uv: vec2f) -> vec4f {
  let at = outwards(uv);
  let depth = log(length(at) + 1e-6);
  let petals = wave(8.0 * turn(at) + 2.0 * depth) * wave(13.0 * turn(at) - 2.0 * depth);
  return grey(-0.3 * depth + 0.25 * petals);
}

fn iris(uv: vec2f) -> vec4f { return grey(length(outwards(uv))); }

// These two end a little before white, so that they keep the pace of their namesakes in OBS.
fn linear_h(uv: vec2f) -> vec4f { return grey(0.958 * uv.x); }
fn linear_v(uv: vec2f) -> vec4f { return grey(0.973 * uv.y); }

fn linear_topleft(uv: vec2f) -> vec4f { return grey((uv.x + uv.y) / 2.0); }
fn linear_topright(uv: vec2f) -> vec4f { return grey((1.0 - uv.x + uv.y) / 2.0); }
fn parallel_zigzag_h(uv: vec2f) -> vec4f { return grey(two_snakes(uv)); }
fn parallel_zigzag_v(uv: vec2f) -> vec4f { return grey(two_snakes(vec2f(1.0 - uv.y, uv.x))); }

fn sinus9(uv: vec2f) -> vec4f {
  return grey(0.75 * wave(uv.x - 0.5 - 0.1 * sin(7.0 * uv.y)) + 0.25 * wave(1.3 * uv.y + 0.5 * uv.x));
}

fn spiral(uv: vec2f) -> vec4f {
  let at = outwards(uv);
  return grey(mix(wave(4.0 * length(at) - turn(at)) * 0.7, 1.0, length(at)));
}

fn square(uv: vec2f) -> vec4f { return grey(1.0 - nested(uv)); }
fn squares(uv: vec2f) -> vec4f { return grey(wave(3.0 * nested(uv))); }
fn stripes(uv: vec2f) -> vec4f { return grey(snake(uv).y); }
fn strips_h(uv: vec2f) -> vec4f { return grey((snake(uv).x + uv.x) / BANDS); }
fn strips_v(uv: vec2f) -> vec4f { return strips_h(uv.yx); }

// Four strokes of a wet brush, to and fro.
fn watercolor(uv: vec2f) -> vec4f {
  let down = clamp(4.0 * uv.y + 0.5 * clouds(5.0 * uv), 0.0, 3.999);
  return grey((floor(down) + select(1.0 - uv.x, uv.x, floor(down) % 2.0 == 0.0)) / 4.0 + 0.05 * clouds(9.0 * uv));
}

fn zigzag_h(uv: vec2f) -> vec4f { return grey(dot(snake(uv), vec2f(1.0 / BANDS))); }
fn zigzag_v(uv: vec2f) -> vec4f { return zigzag_h(uv.yx); }
