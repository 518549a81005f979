// Turns a frame of any pixel format into premultiplied RGBA. unpacking.ts adds `codes` and the constants.
// Slots: 3 to 5 the colour matrix, 6 and 7 the limits, 8 the levels, 9 the size of the chroma planes.

fn bits(word: u32, first: u32, count: u32) -> u32 {
  return extractBits(word, first, count);
}

// V210 is U Y V Y over and over, three components to a word.
fn v210(component: i32, y: i32) -> u32 {
  let block = textureLoad(plane0, vec2i(component / 12, y), 0);
  return bits(block[component % 12 / 3], 10u * u32(component % 3), 10u);
}

fn chroma_at(p: vec2i, c: vec2i) -> vec2f {
  return vec2f(codes(p, clamp(c, vec2i(0), vec2i(slots_[9].xy) - 1)).yz);
}

// Chroma lies on the left pixel of each pair, and between two rows.
fn chroma(p: vec2i) -> vec2f {
  if all(SUBSAMPLING == vec2f(1.0)) {
    return chroma_at(p, p);
  }
  let at = vec2f(f32(p.x), f32(p.y) + 0.5) / SUBSAMPLING - vec2f(0.0, 0.5);
  let c = vec2i(floor(at));
  let upper = mix(chroma_at(p, c), chroma_at(p, c + vec2i(1, 0)), fract(at.x));
  let lower = mix(chroma_at(p, c + vec2i(0, 1)), chroma_at(p, c + vec2i(1, 1)), fract(at.x));
  return mix(upper, lower, fract(at.y));
}

@fragment
fn fragment_(corner: Corner_) -> @location(0) vec4f {
  let p = vec2i(corner.position.xy);
  let own = vec4f(codes(p, vec2i(0))) / f32(MAX);
  let signal = saturate(by_matrix_(3, clamp(vec3f(own.x, chroma(p) / f32(MAX)), slots_[6].xyz, slots_[7].xyz)));
  let alpha = own.w;
  let white = slots_[8].x;
  let peak = slots_[8].y;
  if TRANSFER == 1 {
    return premultiplied(vec4f(rec2020_to_rec709(roll_off(pq_to_nits(signal), slots_[8].z, peak)) / white, alpha));
  }
  if TRANSFER == 2 {
    return premultiplied(vec4f(rec2020_to_rec709(hlg_to_nits(signal, peak)) / white, alpha));
  }
  var encoded = select(signal * alpha, signal, PREMULTIPLIED);
  if LINEAR_ALPHA {
    encoded = to_srgb(to_linear(signal) * alpha);
  }
  if WIDE {
    return vec4f(rec2020_to_rec709(to_linear(encoded)), alpha);
  }
  return vec4f(select(encoded, to_linear(encoded), FLOAT), alpha);
}
