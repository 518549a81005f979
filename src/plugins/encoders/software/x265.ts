import { B_FRAMES, rateProperties } from "../rate_control.ts";
import { given, nested, parseOptions } from "../option_text.ts";
import type { VideoRecipe, VideoSettings } from "../video_recipe.ts";
import { X26X_PRESETS, x26xRate } from "./x264.ts";

/** The settings of `ffmpeg_x265`. */
export interface X265Settings extends VideoSettings {
  /** From `"ultrafast"` to `"placebo"`: slower is smaller. */
  preset?: string;
  /** What it is tuned for, such as `"zerolatency"`. */
  tune?: string;
  /** x265's own options: `"name=value name=value"`. */
  x265opts?: string;
}

/** HEVC in software. */
export const x265: VideoRecipe<X265Settings> = {
  id: "ffmpeg_x265",
  name: "x265",
  codec: "hevc",
  encoder: "libx265",
  formats: ["yuv420p", "yuv422p", "yuv444p", "yuv420p10le", "yuv422p10le", "yuv444p10le"],
  forcesKeyframes: true,
  reorders: 2,
  regions: true,
  defaults: { rate_control: "CBR", bitrate: 2500, crf: 28, keyint_sec: 0, preset: "superfast", x265opts: "" },
  properties: {
    ...rateProperties("crf", 51),
    ...B_FRAMES,
    preset: { type: "list", label: "Preset", options: X26X_PRESETS },
    x265opts: { type: "text", label: "x265 options, separated by spaces" },
  },
  options({ preset, tune, bf, x265opts }, rate, job) {
    const parameters = {
      "log-level": "none",
      "open-gop": 0,
      // Otherwise its settings go into the headers, which would then change with the bitrate.
      info: 0,
      ...given({ bframes: bf }),
      ...rate.mode === "CBR" && { "strict-cbr": 1 },
      ...job.regions && { "aq-mode": 1, "aq-strength": 1 },
      ...job.reproducible && rate.mode !== "quality" && { "const-vbv": 1, "frame-threads": 1, wpp: 0 },
      ...parseOptions(x265opts),
    };
    return {
      ...x26xRate(rate),
      "forced-idr": 1,
      ...given({ preset, tune, bf, "x265-params": nested(parameters) }),
    };
  },
};
