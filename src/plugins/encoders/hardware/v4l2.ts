import { Refusal } from "../../../base/refusal.ts";
import { rateProperties } from "../rate_control.ts";
import type { Hardware } from "../video_recipe.ts";
import { entries } from "./devices.ts";
import { family, type HardwareRecipe } from "./family.ts";

const hardware: Hardware = { needs: "device under /dev/video*", find: () => entries("/dev", /^video\d+$/) };
const { bitrate, keyint_sec } = rateProperties("cqp", 51);

/** The encoders of boards such as the Raspberry Pi, for which OBS has no id. FFmpeg finds the device. */
export const v4l2: HardwareRecipe[] = family("V4L2", "v4l2m2m", {
  h264: ["ffmpeg_v4l2m2m"],
  hevc: ["hevc_ffmpeg_v4l2m2m"],
}, () => ({
  hardware,
  defaults: { rate_control: "VBR", bitrate: 2500, keyint_sec: 0 },
  properties: { bitrate, keyint_sec },
  format: () => "yuv420p",
  options(_settings, rate) {
    if (rate.mode === "quality") throw new Refusal('it has no constant quality; use "VBR" and a bitrate');
    return { b: rate.bitrate, bf: 0 };
  },
}));
