import type { CodecOptions } from "../../../media/encode/codec_session.ts";
import { bitrateOptions, type Rate, rateProperties } from "../rate_control.ts";
import { given } from "../option_text.ts";
import type { VideoRecipe, VideoSettings } from "../video_recipe.ts";

/** The settings of `ffmpeg_svt_av1`, `ffmpeg_aom_av1` and `ffmpeg_vp9`. */
export interface SpeedSettings extends VideoSettings {
  /** Higher is faster, and larger. */
  preset?: number;
}

const defaults: SpeedSettings = { bitrate: 2500, cqp: 50, keyint_sec: 0, preset: 8, rate_control: "CBR" };

/** AV1 in software, the faster of the two. */
export const svtAv1: VideoRecipe<SpeedSettings> = {
  id: "ffmpeg_svt_av1",
  name: "SVT-AV1",
  codec: "av1",
  encoder: "libsvtav1",
  formats: ["yuv420p", "yuv420p10le"],
  defaults,
  properties: { ...rateProperties("cqp", 63), preset: { type: "int", label: "Speed", min: 0, max: 13 } },
  options({ preset }, rate) {
    if (rate.mode === "quality") return given({ preset, crf: Math.max(1, rate.quality) });
    if (rate.mode !== "CBR") return given({ preset, b: rate.bitrate });
    // It has a constant bitrate only in its low-delay structure.
    return given({ preset, b: rate.bitrate, "svtav1-params": "rc=2:pred-struct=1" });
  },
};

/** AV1 in software, by the reference encoder. */
export const aomAv1: VideoRecipe<SpeedSettings> = {
  id: "ffmpeg_aom_av1",
  name: "AOM AV1",
  codec: "av1",
  encoder: "libaom-av1",
  formats: ["yuv420p", "yuv422p", "yuv444p", "yuv420p10le", "yuv422p10le", "yuv444p10le"],
  forcesKeyframes: true,
  defaults,
  properties: { ...rateProperties("cqp", 63), preset: { type: "int", label: "Speed", min: 0, max: 8 } },
  options: ({ preset = 8 }, rate) => ({ usage: "realtime", ...libvpxOptions(preset, rate) }),
};

/** What libaom has kept of libvpx, from which it descends. */
export function libvpxOptions(speed: number, rate: Rate): CodecOptions {
  return {
    "cpu-used": Math.min(speed, 8),
    "row-mt": 1,
    "lag-in-frames": 0,
    ...rate.mode === "quality" ? { crf: rate.quality, b: 0 } : bitrateOptions(rate),
    ...rate.mode === "CBR" && { minrate: rate.bitrate },
  };
}
