import { rateProperties } from "../rate_control.ts";
import type { VideoRecipe } from "../video_recipe.ts";
import { libvpxOptions, type SpeedSettings } from "./av1.ts";

/** VP9 in software. */
export const vp9: VideoRecipe<SpeedSettings> = {
  id: "ffmpeg_vp9",
  name: "libvpx VP9",
  codec: "vp9",
  encoder: "libvpx-vp9",
  formats: ["yuv420p", "yuv422p", "yuv444p", "yuv420p10le", "yuv422p10le", "yuv444p10le"],
  forcesKeyframes: true,
  regions: true,
  defaults: { bitrate: 2500, cqp: 32, keyint_sec: 0, preset: 8, rate_control: "CBR" },
  properties: { ...rateProperties("cqp", 63), preset: { type: "int", label: "Speed", min: 0, max: 8 } },
  options: ({ preset = 8 }, rate, { regions }) => ({
    deadline: "realtime",
    // It takes regions only at these speeds, and in place of its own adaptive quantization.
    ...libvpxOptions(regions ? Math.max(5, preset) : preset, rate),
    ...regions && { "aq-mode": 0 },
  }),
};
