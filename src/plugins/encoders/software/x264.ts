import type { CodecOptions } from "../../../media/encode/codec_session.ts";
import { type Rate, rateProperties } from "../rate_control.ts";
import { given, nested, parseOptions } from "../option_text.ts";
import type { VideoRecipe, VideoSettings } from "../video_recipe.ts";

/** The settings of `obs_x264`. */
export interface X264Settings extends VideoSettings {
  /** From `"ultrafast"` to `"placebo"`: slower is smaller. */
  preset?: string;
  /** `"baseline"`, `"main"` or `"high"`. */
  profile?: string;
  /** What it is tuned for, such as `"zerolatency"`. */
  tune?: string;
  /** x264's own options: `"name=value name=value"`. */
  x264opts?: string;
}

export const X26X_PRESETS = "ultrafast superfast veryfast faster fast medium slow slower veryslow placebo"
  .split(" ");
const TUNES = ["", ..."film animation grain stillimage psnr ssim fastdecode zerolatency".split(" ")];
const { bitrate, crf, keyint_sec } = rateProperties("crf", 51);

/** H.264 in software. */
export const x264: VideoRecipe<X264Settings> = {
  id: "obs_x264",
  name: "x264",
  codec: "h264",
  encoder: "libx264",
  formats: ["nv12", "yuv420p", "yuv422p", "yuv444p", "yuv420p10le", "yuv422p10le", "yuv444p10le"],
  retunes: true,
  forcesKeyframes: true,
  regions: true,
  defaults: {
    bitrate: 2500,
    buffer_size: 2500,
    crf: 23,
    keyint_sec: 0,
    preset: "veryfast",
    profile: "",
    rate_control: "CBR",
    repeat_headers: false,
    tune: "",
    use_bufsize: false,
    x264opts: "",
  },
  properties: {
    rate_control: { type: "list", label: "Rate control", options: ["CBR", "ABR", "VBR", "CRF"] },
    bitrate,
    use_bufsize: { type: "bool", label: "Use a buffer size of its own" },
    buffer_size: { type: "int", label: "Buffer size", min: 0, max: 10_000_000 },
    crf,
    keyint_sec,
    preset: { type: "list", label: "Preset", options: X26X_PRESETS },
    profile: { type: "list", label: "Profile", options: ["", "baseline", "main", "high"] },
    tune: { type: "list", label: "Tune", options: TUNES },
    x264opts: { type: "text", label: "x264 options, separated by spaces" },
    repeat_headers: { type: "bool", label: "Repeat the headers", visible: false },
  },
  options(settings, rate, job) {
    const { preset = settings.preset, profile = settings.profile, tune = settings.tune, ...own } =
      parseOptions(
        settings.x264opts,
      );
    const parameters = {
      ...rate.mode === "CBR" && { filler: 1 },
      // Regions work through adaptive quantization, which these two turn off.
      ...job.regions && (preset === "ultrafast" || tune === "psnr") && { "aq-mode": 1, "aq-strength": 0.01 },
      // Threads that share a rate buffer race for it.
      ...job.reproducible && rate.mode !== "quality" && { threads: 1 },
      ...own,
    };
    return {
      ...x26xRate(rate),
      "forced-idr": 1,
      ...given({ preset, profile, tune, bf: settings.bf, "x264-params": nested(parameters) }),
    };
  },
};

/** As in OBS, VBR is a constant quality that the bitrate caps. */
export function x26xRate({ mode, bitrate, buffer, quality }: Rate): CodecOptions {
  if (mode === "quality") return { crf: quality };
  return { ...mode === "VBR" ? { crf: quality } : { b: bitrate }, maxrate: bitrate, bufsize: buffer };
}
