import type { PropertySpecs } from "../../../data/property_spec.ts";
import type { VideoRecipe, VideoSettings } from "../video_recipe.ts";

/** The settings of the hardware encoders. Each reads those that OBS gives its family. */
export interface HardwareSettings extends VideoSettings {
  /** NVENC: `"p1"` to `"p7"`. AMF: `"speed"`, `"balanced"` or `"quality"`. */
  preset?: string;
  /** NVENC: `preset`, under the name that OBS 28 to 30 store. */
  preset2?: string;
  /** H.264 only: `"baseline"`, `"main"` or `"high"`. OBS stores a number for VAAPI. */
  profile?: string | number;
  /** NVENC: `"hq"`, `"ll"` or `"ull"`. */
  tune?: string;
  /** NVENC: `"disabled"`, `"qres"` or `"fullres"`. */
  multipass?: string;
  /** NVENC: looks ahead to place B-frames. */
  lookahead?: boolean;
  /** NVENC: spends bits where the eye misses them most. */
  adaptive_quantization?: boolean;
  /** NVENC: the number of the GPU, or -1 for any. */
  device?: number;
  /** VAAPI: the GPU's path. By default, the first on which a trial frame encoded. */
  vaapi_device?: string;
  /** VAAPI: OBS's name for `cqp`. */
  qp?: number;
  /** VAAPI: OBS's name for `max_bitrate`. */
  maxrate?: number;
  /** Quick Sync: `"TU1"`, the best, to `"TU7"`, the fastest. */
  target_usage?: string;
  /** Quick Sync and VideoToolbox: OBS's name for `bf`. */
  bframes?: number | boolean;
  /** VideoToolbox: the constant quality, from 0 to 100, the best. */
  quality?: number;
}

export type HardwareRecipe = VideoRecipe<HardwareSettings>;
export type HardwareCodec = "h264" | "hevc" | "av1";

const CODEC_NAMES = { h264: "H.264", hevc: "HEVC", av1: "AV1" } as const;

/** One recipe for each codec of a family. `ids` has each codec's id, and then its aliases. */
export function family(
  name: string,
  suffix: string,
  ids: Partial<Record<HardwareCodec, readonly string[]>>,
  describe: (codec: HardwareCodec) => Omit<HardwareRecipe, "id" | "name" | "codec" | "encoder" | "formats">,
): HardwareRecipe[] {
  return (Object.entries(ids) as [HardwareCodec, string[]][]).map(([codec, [id, ...aliases]]) => ({
    id,
    aliases,
    name: `${name} ${CODEC_NAMES[codec]}`,
    codec,
    encoder: `${codec}_${suffix}`,
    formats: codec === "h264" ? ["nv12"] : ["nv12", "p010le"],
    ...describe(codec),
  }));
}

/** H.264's profile is the user's choice. That of the other codecs follows from the depth. */
export function profileOf(
  codec: HardwareCodec,
  { profile }: HardwareSettings,
  format: string,
): string | undefined {
  if (codec !== "h264") return codec === "av1" ? undefined : format === "p010le" ? "main10" : "main";
  return typeof profile === "number"
    ? { 66: "baseline", 578: "baseline", 77: "main" }[profile] ?? "high"
    : profile;
}

export function profileProperty(codec: HardwareCodec): PropertySpecs {
  if (codec !== "h264") return {};
  return { profile: { type: "list", label: "Profile", options: ["high", "main", "baseline"] } };
}

/** A quality of 0 to 51 as the codec's quantizer, which for AV1 goes to 255. */
export function quantizer(codec: HardwareCodec, quality: number): number {
  return codec === "av1" ? Math.min(255, quality * 4) : quality;
}
