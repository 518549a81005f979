import type { FrameShape } from "../../media/frame.ts";
import { pixelLayout } from "../../media/pixel_layout.ts";
import * as formats from "../../media/video_format.ts";
import { codeRange, rgbToYuv } from "../../media/yuv_matrix.ts";
import { levels } from "../color_space.ts";
import code from "./packing.wgsl" with { type: "text" };
import { once, type Shader } from "./shader.ts";
import type { Surface } from "./texture_pool.ts";

/** For each plane, which of (Y U V A) or (R G B A) it holds. */
const CHANNELS: ReadonlyMap<number, string[]> = new Map([
  [formats.VIDEO_FORMAT_NV12, ["x", "yz"]],
  [formats.VIDEO_FORMAT_I420, ["x", "y", "z"]],
  [formats.VIDEO_FORMAT_I422, ["x", "y", "z"]],
  [formats.VIDEO_FORMAT_I444, ["x", "y", "z"]],
  [formats.VIDEO_FORMAT_Y800, ["x"]],
  [formats.VIDEO_FORMAT_P010, ["x", "yz"]],
  [formats.VIDEO_FORMAT_P216, ["x", "yz"]],
  [formats.VIDEO_FORMAT_P416, ["x", "yz"]],
  [formats.VIDEO_FORMAT_I010, ["x", "y", "z"]],
  [formats.VIDEO_FORMAT_I210, ["x", "y", "z"]],
  [formats.VIDEO_FORMAT_I412, ["x", "y", "z"]],
  [formats.VIDEO_FORMAT_RGBA, ["xyzw"]],
  [formats.VIDEO_FORMAT_BGRA, ["zyxw"]],
  [formats.VIDEO_FORMAT_BGRX, ["zyxw"]],
]);

/** The pixel formats that the GPU can deliver. */
export const CANVAS_FORMATS: readonly number[] = [...CHANNELS.keys()];

export interface Packing {
  shader: Shader;
  format: GPUTextureFormat;
  values: number[];
}

const shaders = new Map<string, Shader>();

/** How to make one plane of a frame out of a composited surface. */
export function packing({ format, color }: FrameShape, index: number, source: Surface): Packing {
  const { name, planes, depth, rgb } = pixelLayout(format);
  const channels = CHANNELS.get(format)![index];
  const constants = `const TRANSFER = ${["srgb", "pq", "hlg"].indexOf(color.transfer)};
    const FLOAT = ${source.stored.format === "rgba16float"};`;
  const picked = `codes(corner.position.xy).${channels.padEnd(4, "x")}`;
  const shift = format === formats.VIDEO_FORMAT_P010 ? 6 : 0;
  const result = depth > 8
    ? `vec4u { return vec4u(${picked} * ${2 ** depth - 1}.0 + 0.5) << vec4u(${shift}u); }`
    : `vec4f { return ${picked}; }`;
  const shader = once(shaders, constants + result, (): Shader => ({
    name: `the shader for a ${name} canvas`,
    code: `${code}\n${constants}\n@fragment fn fragment_(corner: Corner_) -> @location(0) ${result}`,
    slots: 4,
    textures: ["image"],
    sampleType: "float",
  }));
  const { black, luma } = codeRange(color.fullRange, depth);
  const matrix = rgb ? [luma, 0, 0, black, 0, luma, 0, black, 0, 0, luma, black] : rgbToYuv(color, depth);
  const { across, down } = planes[index];
  return {
    shader,
    format: `${"rgba".slice(0, channels.length)}${depth > 8 ? "16uint" : "8unorm"}` as GPUTextureFormat,
    values: [
      ...matrix,
      levels.sdrWhite,
      levels.hdrPeak,
      across / source.texture.width,
      down / source.texture.height,
    ],
  };
}
