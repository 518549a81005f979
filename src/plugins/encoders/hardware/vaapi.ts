import { B_FRAMES, bitrateOptions, rateProperties } from "../rate_control.ts";
import { given } from "../option_text.ts";
import type { Hardware } from "../video_recipe.ts";
import { renderNodes } from "./devices.ts";
import { family, type HardwareRecipe, profileOf, profileProperty, quantizer } from "./family.ts";

const hardware: Hardware = {
  needs: "GPU under /dev/dri",
  find: () => renderNodes(),
  setting: "vaapi_device",
};

/** The encoders of Intel and AMD on Linux. They read only surfaces on the GPU. */
export const vaapi: HardwareRecipe[] = family("VAAPI", "vaapi", {
  h264: ["ffmpeg_vaapi_tex", "ffmpeg_vaapi"],
  hevc: ["hevc_ffmpeg_vaapi_tex", "hevc_ffmpeg_vaapi"],
  av1: ["av1_ffmpeg_vaapi_tex", "av1_ffmpeg_vaapi"],
}, (codec) => ({
  hardware,
  forcesKeyframes: true,
  regions: true,
  defaults: {
    rate_control: "CBR",
    bitrate: 2500,
    cqp: 20,
    keyint_sec: 0,
    bf: 0,
    vaapi_device: "/dev/dri/renderD128",
    ...codec === "h264" && { profile: "high" },
  },
  properties: {
    vaapi_device: { type: "path", label: "Device" },
    ...rateProperties("cqp", 51),
    ...B_FRAMES,
    ...profileProperty(codec),
  },
  device: ({ vaapi_device = "" }) => ({ type: "vaapi", path: vaapi_device }),
  options(settings, rate, _job, format) {
    const peak = rate.mode !== "CBR" && settings.maxrate ? settings.maxrate * 1000 : rate.peak;
    return given({
      ...rate.mode === "quality"
        ? { rc_mode: "CQP", global_quality: quantizer(codec, settings.qp ?? rate.quality) }
        : { rc_mode: rate.mode === "CBR" ? "CBR" : "VBR", ...bitrateOptions({ ...rate, peak }) },
      profile: profileOf(codec, settings, format)?.replace(/^baseline/, "constrained_baseline"),
      bf: settings.bf,
    });
  },
}));
