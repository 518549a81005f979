// Turns what has been composited into one plane of a frame. packing.ts adds the entry point and the constants.
// Slots: 3 to 5 the colour matrix, 6 the levels and the size of a plane's pixel in texture coordinates.

fn codes(position: vec2f) -> vec4f {
  // In the middle of a pair of pixels, filtering gives their mean.
  let color = sample(image, position * slots_[6].zw);
  var signal = color.rgb;
  if TRANSFER == 1 {
    signal = nits_to_pq(rec709_to_rec2020(color.rgb) * slots_[6].x);
  } else if TRANSFER == 2 {
    signal = nits_to_hlg(rec709_to_rec2020(color.rgb) * slots_[6].x, slots_[6].y);
  } else if FLOAT {
    signal = to_srgb(saturate(color.rgb));
  }
  return saturate(vec4f(by_matrix_(3, signal), color.a));
}
