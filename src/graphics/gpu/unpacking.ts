import type { FrameColor, FrameShape } from "../../media/frame.ts";
import { type PixelLayout, pixelLayout, type PlaneLayout } from "../../media/pixel_layout.ts";
import { codeRange, yuvToRgb } from "../../media/yuv_matrix.ts";
import { levels } from "../color_space.ts";
import { once, type Shader } from "./shader.ts";
import code from "./unpacking.wgsl" with { type: "text" };

const bytes = (word: string, ...order: number[]): string =>
  order.map((byte) => `bits(${word}, ${8 * byte}u, 8u)`).join();
const packed422 = (luma: number, u: number, v: number): string =>
  `bits(word0(vec2i(p.x / 2, p.y)), ${8 * luma}u + 16u * u32(p.x & 1), 8u), ${bytes("word0(c)", u, v)}, MAX`;
const paired = (shift: number, bits: number): string =>
  `word0(p) >> ${shift}u, bits(word1(c), ${shift}u, ${bits}u), bits(word1(c), ${
    2 * shift + bits
  }u, ${bits}u), MAX`;

/** WGSL for the four codes (Y U V A, or R G B A) of the pixel `p`, whose chroma is at `c`. The rest are planar. */
const CODES: Record<string, string> = {
  NV12: paired(0, 8),
  P010: paired(6, 10),
  P216: paired(0, 16),
  P416: paired(0, 16),
  YUY2: packed422(0, 1, 3),
  YVYU: packed422(0, 3, 1),
  UYVY: packed422(1, 0, 2),
  RGBA: `${bytes("word0(p)", 0)}, ${bytes("word0(c)", 1, 2)}, ${bytes("word0(p)", 3)}`,
  BGRA: `${bytes("word0(p)", 2)}, ${bytes("word0(c)", 1, 0)}, ${bytes("word0(p)", 3)}`,
  AYUV: `${bytes("word0(p)", 2)}, ${bytes("word0(c)", 1, 0)}, ${bytes("word0(p)", 3)}`,
  BGRX: `${bytes("word0(p)", 2)}, ${bytes("word0(c)", 1, 0)}, MAX`,
  BGR3: "word0(vec2i(3 * p.x + 2, p.y)), word0(vec2i(3 * c.x + 1, c.y)), word0(vec2i(3 * c.x, c.y)), MAX",
  R10L: "bits(word0(p), 22u, 10u), bits(word0(c), 12u, 10u), bits(word0(c), 2u, 10u), MAX",
  Y800: "word0(p), 128u, 128u, MAX",
  V210: "v210(2 * p.x + 1, p.y), v210(4 * c.x, c.y), v210(4 * c.x + 2, c.y), MAX",
};

const WORD_FORMATS: Record<number, GPUTextureFormat> = { 2: "r16uint", 4: "r32uint", 16: "rgba32uint" };

/** How a plane is uploaded for unpacking: the format, and the bytes of one texel. */
export function wordFormat({ bytes }: PlaneLayout): [GPUTextureFormat, number] {
  return WORD_FORMATS[bytes] ? [WORD_FORMATS[bytes], bytes] : ["r8uint", 1];
}

/** Whether a frame's colours need more than 8 bits of sRGB. */
export function needsFloat({ format, color }: FrameShape): boolean {
  return pixelLayout(format).depth > 8 || color.transfer !== "srgb" || color.matrix === "2020";
}

const shaders = new Map<string, Shader>();

/** The shader that unpacks a frame, and the values for its slots. */
export function unpacking(shape: FrameShape): [Shader, number[]] {
  const { width, height, color } = shape;
  const layout = pixelLayout(shape.format);
  const [across, down] = subsampling(layout);
  const constants = Object.entries({
    MAX: `${2 ** layout.depth - 1}u`,
    SUBSAMPLING: `vec2f(${across}.0, ${down}.0)`,
    TRANSFER: ["srgb", "pq", "hlg"].indexOf(color.transfer),
    PREMULTIPLIED: color.alpha === "premultiplied",
    LINEAR_ALPHA: color.alpha === "straight-linear",
    WIDE: color.matrix === "2020",
    FLOAT: needsFloat(shape),
  }).map(([name, value]) => `const ${name} = ${value};`).join("\n");
  const shader = once(shaders, layout.name + constants, () => assemble(layout, constants));
  const { min = [0, 0, 0], max = [1, 1, 1] } = color.limits ?? {};
  return [shader, [
    ...toRgb(layout, color),
    ...[min[0], min[1], min[2], 0, max[0], max[1], max[2], 0],
    ...[levels.sdrWhite, levels.hdrPeak, color.peakNits ?? levels.hdrPeak, 0],
    ...[Math.ceil(width / across), Math.ceil(height / down), 0, 0],
  ]];
}

function assemble({ name, planes, alpha }: PixelLayout, constants: string): Shader {
  const textures = planes.map((_, i) => `plane${i}`);
  const words = textures.map((plane, i) =>
    `fn word${i}(at: vec2i) -> u32 { return textureLoad(${plane}, at, 0).x; }`
  );
  const codes = CODES[name] ?? `word0(p), word1(c), word2(c), ${alpha ? "word3(p)" : "MAX"}`;
  return {
    name: `the shader for ${name} frames`,
    code: [code, constants, ...words, `fn codes(p: vec2i, c: vec2i) -> vec4u { return vec4u(${codes}); }`]
      .join("\n"),
    slots: 7,
    textures,
    sampleType: "uint",
  };
}

function subsampling({ planes }: PixelLayout): [number, number] {
  const { across, down } = planes[1] ?? planes[0];
  return [Math.min(2, across), down];
}

function toRgb({ rgb, depth }: PixelLayout, color: FrameColor): readonly number[] {
  if (!rgb) return yuvToRgb(color, depth).slice(0, 12);
  const { black, luma } = codeRange(color.fullRange, depth);
  const [gain, offset] = [1 / luma, -black / luma];
  return [gain, 0, 0, offset, 0, gain, 0, offset, 0, 0, gain, offset];
}
