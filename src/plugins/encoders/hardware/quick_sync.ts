import { bitrateOptions, rateProperties } from "../rate_control.ts";
import { given } from "../option_text.ts";
import type { Hardware } from "../video_recipe.ts";
import { PCI_VENDOR, renderNodes, windowsDriver } from "./devices.ts";
import { family, type HardwareRecipe, profileOf, profileProperty } from "./family.ts";

const PRESETS: Record<string, string> = {
  TU1: "veryslow",
  TU2: "slower",
  TU3: "slow",
  TU4: "medium",
  TU5: "fast",
  TU6: "faster",
  TU7: "veryfast",
};
const OLDER_PRESETS: Record<string, string> = { quality: "veryslow", balanced: "medium", speed: "veryfast" };

const hardware: Hardware = {
  needs: "Intel GPU",
  find: () => [...renderNodes(PCI_VENDOR.intel), ...["libmfxhw64.dll", "libvpl.dll"].flatMap(windowsDriver)],
};

/** Intel's encoders. They open their device and upload frames themselves. */
export const quickSync: HardwareRecipe[] = family("Quick Sync", "qsv", {
  h264: ["obs_qsv11_v2", "obs_qsv11"],
  hevc: ["obs_qsv11_hevc"],
  av1: ["obs_qsv11_av1"],
}, (codec) => ({
  hardware,
  forcesKeyframes: true,
  reorders: codec === "av1" ? 0 : 3,
  defaults: {
    rate_control: "CBR",
    bitrate: 2500,
    cqp: 23,
    keyint_sec: 0,
    target_usage: "TU4",
    bframes: 3,
    ...codec === "h264" && { profile: "high" },
  },
  properties: {
    ...rateProperties("cqp", 51),
    ...profileProperty(codec),
    target_usage: { type: "list", label: "Target usage", options: Object.keys(PRESETS) },
    bframes: { type: "int", label: "B-frames in a row", min: 0, max: 3 },
  },
  options: ({ target_usage = "TU4", ...settings }, rate, _job, format) =>
    given({
      // FFmpeg infers the mode: a quality alone is ICQ, and a peak that equals the bitrate is CBR.
      ...rate.mode === "quality" ? { global_quality: rate.quality, b: 0 } : bitrateOptions(rate),
      preset: PRESETS[target_usage] ?? OLDER_PRESETS[target_usage] ?? target_usage,
      profile: profileOf(codec, settings, format),
      bf: settings.bf ?? Number(settings.bframes ?? 0),
      forced_idr: 1,
    }),
}));
