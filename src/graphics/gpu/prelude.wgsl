// What every shader can use. docs/effects.md lists it for the authors of effects.

@group(0) @binding(1) var linear_clamp: sampler;
@group(0) @binding(2) var point_clamp: sampler;
@group(0) @binding(3) var linear_repeat: sampler;

const PI = 3.14159265;

struct Corner_ {
  @builtin(position) position: vec4f,
  @location(0) uv: vec2f,
}

// The first three slots hold the quad's axes, its origin and its texture coordinates.
@vertex
fn vertex_(@builtin(vertex_index) index: u32) -> Corner_ {
  let unit = vec2f(f32(index & 1u), f32(index >> 1u));
  let at = slots_[0].xy * unit.x + slots_[0].zw * unit.y + slots_[1].xy;
  return Corner_(vec4f(at, 0.0, 1.0), mix(slots_[2].xy, slots_[2].zw, unit));
}

fn sample(source: texture_2d<f32>, uv: vec2f) -> vec4f {
  return textureSampleLevel(source, linear_clamp, uv, 0.0);
}

// Cb and Cr about zero: Rec. 709, at limited range.
fn chroma_of(encoded: vec3f) -> vec2f {
  return encoded * mat2x3f(-0.100644, -0.338572, 0.439216, 0.439216, -0.398942, -0.040274);
}

fn sample_chroma(source: texture_2d<f32>, uv: vec2f) -> vec2f {
  return chroma_of(sample(source, uv).rgb);
}

fn straight(color: vec4f) -> vec4f {
  return vec4f(select(vec3f(0.0), color.rgb / color.a, color.a > 0.0), color.a);
}

fn premultiplied(color: vec4f) -> vec4f {
  return vec4f(color.rgb * color.a, color.a);
}

fn to_linear(encoded: vec3f) -> vec3f {
  return select(pow((encoded + 0.055) / 1.055, vec3f(2.4)), encoded / 12.92, encoded <= vec3f(0.04045));
}

// The same from 0 to 1, to a twentieth of an 8-bit step, and without the cost of `pow`.
fn sdr_to_linear(x: vec3f) -> vec3f {
  let curve = 0.001046 + x * (0.028408 + x * (0.560353 + x * (0.526539 - x * 0.116804)));
  return select(curve, x / 12.92, x <= vec3f(0.04045));
}

fn to_srgb(light: vec3f) -> vec3f {
  return select(1.055 * pow(light, vec3f(1.0 / 2.4)) - 0.055, light * 12.92, light <= vec3f(0.0031308));
}

// The matrices of ITU-R BT.2087 and BT.2407.
fn rec709_to_rec2020(light: vec3f) -> vec3f {
  return light * mat3x3f(0.627404, 0.329283, 0.043313, 0.069097, 0.919540, 0.011362, 0.016391, 0.088013, 0.895595);
}

fn rec2020_to_rec709(light: vec3f) -> vec3f {
  return light * mat3x3f(1.660491, -0.587641, -0.072850, -0.124550, 1.132900, -0.008349, -0.018151, -0.100579, 1.118730);
}

// SMPTE ST 2084.
fn pq_to_nits(signal: vec3f) -> vec3f {
  let p = pow(max(signal, vec3f(1e-9)), vec3f(1.0 / 78.84375));
  return 10000.0 * pow(max(p - 0.8359375, vec3f(1e-12)) / (18.8515625 - 18.6875 * p), vec3f(1.0 / 0.1593017578));
}

fn nits_to_pq(nits: vec3f) -> vec3f {
  let y = pow(clamp(nits / 10000.0, vec3f(1e-12), vec3f(1.0)), vec3f(0.1593017578));
  return pow((0.8359375 + 18.8515625 * y) / (1.0 + 18.6875 * y), vec3f(78.84375));
}

// Rolls highlights off from one peak to a lower one, on the brightest channel: the EETF of ITU-R BT.2390.
fn roll_off(nits: vec3f, from_peak: f32, to_peak: f32) -> vec3f {
  let brightest = max(max(nits.r, nits.g), max(nits.b, 1e-6));
  let signals = nits_to_pq(vec3f(brightest, from_peak, to_peak));
  let top = signals.z / signals.y;
  let knee = 1.5 * top - 0.5;
  let level = min(signals.x / signals.y, 1.0);
  if top >= 1.0 || level <= knee {
    return nits;
  }
  let t = (level - knee) / (1.0 - knee);
  let rolled = mix(knee, top, t * t * (3.0 - 2.0 * t)) + t * (1.0 - t) * (1.0 - t) * (1.0 - knee);
  return nits * pq_to_nits(vec3f(rolled * signals.y)).x / brightest;
}

// ITU-R BT.2100, for a display that peaks at `peak` nits.
fn hlg_gamma_(peak: f32) -> f32 {
  return 1.2 + 0.42 * log2(peak / 1000.0) / log2(10.0);
}

fn hlg_to_nits(signal: vec3f, peak: f32) -> vec3f {
  let high = (exp((signal - 0.55991073) / 0.17883277) + 0.28466892) / 12.0;
  let scene = select(high, signal * signal / 3.0, signal <= vec3f(0.5));
  return peak * scene * pow(max(dot(scene, vec3f(0.2627, 0.6780, 0.0593)), 1e-9), hlg_gamma_(peak) - 1.0);
}

fn nits_to_hlg(nits: vec3f, peak: f32) -> vec3f {
  let display = saturate(nits / peak);
  let scene = display * pow(max(dot(display, vec3f(0.2627, 0.6780, 0.0593)), 1e-9), 1.0 / hlg_gamma_(peak) - 1.0);
  let high = 0.17883277 * log(max(12.0 * scene - 0.28466892, vec3f(1e-9))) + 0.55991073;
  return select(high, sqrt(3.0 * scene), scene <= vec3f(1.0 / 12.0));
}

// Applies the three rows of a colour matrix that start at a slot.
fn by_matrix_(first: i32, value: vec3f) -> vec3f {
  let v = vec4f(value, 1.0);
  return vec3f(dot(slots_[first], v), dot(slots_[first + 1], v), dot(slots_[first + 2], v));
}
