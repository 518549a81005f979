import { rateProperties } from "../rate_control.ts";
import { given } from "../option_text.ts";
import type { Hardware } from "../video_recipe.ts";
import { family, type HardwareRecipe, profileOf, profileProperty } from "./family.ts";

/** FFmpeg keeps a constant quality in units of this. */
const LAMBDA = 118;

const hardware: Hardware = {
  needs: "Mac",
  find: () => Deno.build.os === "darwin" ? ["/System/Library/Frameworks/VideoToolbox.framework"] : [],
};

const { rate_control, bitrate, keyint_sec } = rateProperties("crf", 51);

/** Apple's encoders. They upload frames themselves. */
export const videoToolbox: HardwareRecipe[] = family("Apple VideoToolbox", "videotoolbox", {
  h264: ["com.apple.videotoolbox.videoencoder.ave.avc", "com.apple.videotoolbox.videoencoder.h264.gva"],
  hevc: ["com.apple.videotoolbox.videoencoder.ave.hevc", "com.apple.videotoolbox.videoencoder.hevc.gva"],
}, (codec) => ({
  hardware,
  forcesKeyframes: true,
  reorders: 2,
  // Not CBR, which only Apple silicon has, from macOS 13 on.
  defaults: {
    rate_control: "ABR",
    bitrate: 2500,
    keyint_sec: 0,
    bframes: true,
    ...codec === "h264" && { profile: "high" },
  },
  properties: {
    rate_control: { ...rate_control, options: ["ABR", "CBR", "CRF"] },
    bitrate,
    quality: { type: "int", label: "Quality (higher is better)", min: 0, max: 100 },
    keyint_sec,
    ...profileProperty(codec),
    bframes: { type: "bool", label: "Use B-frames" },
  },
  options(settings, rate, _job, format) {
    const quality = settings.quality ?? Math.round(100 * (1 - rate.quality / 51));
    return given({
      ...rate.mode === "quality"
        ? { flags: "+global_header+cgop+qscale", global_quality: quality * LAMBDA }
        : { b: rate.bitrate },
      ...rate.mode === "CBR" && { constant_bit_rate: 1 },
      profile: profileOf(codec, settings, format),
      bf: settings.bf ?? Number(settings.bframes ?? 0),
    });
  },
}));
