import { B_FRAMES, bitrateOptions, rateProperties } from "../rate_control.ts";
import { given } from "../option_text.ts";
import type { Hardware } from "../video_recipe.ts";
import { entries, windowsDriver } from "./devices.ts";
import { family, type HardwareRecipe, profileOf, profileProperty, quantizer } from "./family.ts";

const hardware: Hardware = {
  needs: "NVIDIA GPU",
  // The second is the GPU as Windows lends it to Linux.
  find: () => [...entries("/dev", /^(nvidia\d+|dxg)$/), ...windowsDriver("nvEncodeAPI64.dll")],
};

/** NVIDIA's encoders. They upload frames themselves. */
export const nvenc: HardwareRecipe[] = family("NVIDIA NVENC", "nvenc", {
  h264: ["obs_nvenc_h264_tex", "obs_nvenc_h264_cuda", "jim_nvenc", "ffmpeg_nvenc"],
  hevc: ["obs_nvenc_hevc_tex", "obs_nvenc_hevc_cuda", "jim_hevc_nvenc", "ffmpeg_hevc_nvenc"],
  av1: ["obs_nvenc_av1_tex", "obs_nvenc_av1_cuda", "jim_av1_nvenc"],
}, (codec) => ({
  hardware,
  retunes: true,
  forcesKeyframes: true,
  reorders: codec === "av1" ? 0 : 2,
  defaults: {
    rate_control: "CBR",
    bitrate: 10000,
    cqp: 20,
    keyint_sec: 0,
    preset: "p5",
    tune: "hq",
    multipass: "qres",
    adaptive_quantization: true,
    lookahead: false,
    device: -1,
    // Cards before Turing refuse HEVC with B-frames.
    bf: codec === "hevc" ? 0 : 2,
    ...codec === "h264" && { profile: "high" },
  },
  properties: {
    ...rateProperties("cqp", 51),
    ...B_FRAMES,
    ...profileProperty(codec),
    preset: { type: "list", label: "Preset", options: ["p1", "p2", "p3", "p4", "p5", "p6", "p7"] },
    tune: { type: "list", label: "Tune", options: ["hq", "ll", "ull"] },
    multipass: { type: "list", label: "Passes", options: ["disabled", "qres", "fullres"] },
    lookahead: { type: "bool", label: "Look ahead" },
    adaptive_quantization: { type: "bool", label: "Adaptive quantization" },
    device: { type: "int", label: "GPU (-1 is any)", min: -1, max: 16 },
  },
  options: (settings, rate, _job, format) =>
    given({
      ...rate.mode === "quality"
        ? { rc: "constqp", qp: quantizer(codec, rate.quality) }
        : { rc: rate.mode === "CBR" ? "cbr" : "vbr", ...bitrateOptions(rate) },
      preset: settings.preset2 ?? settings.preset,
      tune: settings.tune,
      multipass: settings.multipass,
      profile: profileOf(codec, settings, format),
      bf: settings.bf,
      gpu: settings.device,
      "rc-lookahead": settings.lookahead ? 8 : 0,
      "spatial-aq": settings.adaptive_quantization ? 1 : 0,
      "forced-idr": 1,
    }),
}));
