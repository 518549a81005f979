import { B_FRAMES, bitrateOptions, rateProperties } from "../rate_control.ts";
import { given } from "../option_text.ts";
import type { Hardware } from "../video_recipe.ts";
import { PCI_VENDOR, renderNodes, windowsDriver } from "./devices.ts";
import { family, type HardwareRecipe, profileOf, profileProperty, quantizer } from "./family.ts";

const hardware: Hardware = {
  needs: "AMD GPU",
  find: () => [...renderNodes(PCI_VENDOR.amd), ...windowsDriver("amfrt64.dll")],
};

/** AMD's encoders. They open their device and upload frames themselves. */
export const amf: HardwareRecipe[] = family("AMD AMF", "amf", {
  h264: ["h264_texture_amf"],
  hevc: ["h265_texture_amf"],
  av1: ["av1_texture_amf"],
}, (codec) => ({
  hardware,
  reorders: codec === "h264" ? 2 : 0,
  defaults: {
    rate_control: "CBR",
    bitrate: 2500,
    cqp: 20,
    keyint_sec: 0,
    preset: "quality",
    ...codec === "h264" && { profile: "high", bf: 0 },
  },
  properties: {
    ...rateProperties("cqp", 51),
    ...profileProperty(codec),
    ...codec === "h264" && B_FRAMES,
    preset: { type: "list", label: "Preset", options: ["speed", "balanced", "quality"] },
  },
  options(settings, rate, _job, format) {
    const qp = quantizer(codec, rate.quality);
    const profile = profileOf(codec, settings, format)?.replace(/^baseline/, "constrained_baseline");
    return given({
      ...rate.mode === "quality"
        ? { rc: "cqp", qp_i: qp, qp_p: qp, ...codec === "h264" && { qp_b: qp } }
        : { rc: rate.mode === "CBR" ? "cbr" : "vbr_peak", ...bitrateOptions(rate) },
      ...rate.mode === "CBR" && { enforce_hrd: 1, filler_data: 1 },
      ...codec === "h264" && { profile, bf: settings.bf },
      quality: settings.preset?.replace("highQuality", "high_quality"),
    });
  },
}));
