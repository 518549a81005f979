import * as audio from "../../audio/audio_format.ts";
import { Refusal } from "../../base/refusal.ts";
import type { VideoInfo } from "../../core/canvas/video_info.ts";
import { SCALE_FILTERS } from "../../graphics/scaling.ts";
import * as video from "../../media/video_format.ts";
import { frameRate } from "../video_options.ts";
import type { Config } from "./config.ts";

const FORMATS = {
  NV12: video.VIDEO_FORMAT_NV12,
  I420: video.VIDEO_FORMAT_I420,
  I444: video.VIDEO_FORMAT_I444,
  P010: video.VIDEO_FORMAT_P010,
  I010: video.VIDEO_FORMAT_I010,
  P216: video.VIDEO_FORMAT_P216,
  P416: video.VIDEO_FORMAT_P416,
  RGB: video.VIDEO_FORMAT_BGRA,
  BGRA: video.VIDEO_FORMAT_BGRA,
};
const COLOR_SPACES = {
  "709": video.VIDEO_CS_709,
  "601": video.VIDEO_CS_601,
  "sRGB": video.VIDEO_CS_SRGB,
  "2100PQ": video.VIDEO_CS_2100_PQ,
  "2100HLG": video.VIDEO_CS_2100_HLG,
};
const RANGES = { Partial: video.VIDEO_RANGE_PARTIAL, Full: video.VIDEO_RANGE_FULL };
const SCALE_TYPES = Object.fromEntries(SCALE_FILTERS.map((name, type) => [name, type]));
const SPEAKERS = {
  "Mono": audio.SPEAKERS_MONO,
  "Stereo": audio.SPEAKERS_STEREO,
  "2.1": audio.SPEAKERS_2POINT1,
  "4.0": audio.SPEAKERS_4POINT0,
  "4.1": audio.SPEAKERS_4POINT1,
  "5.1": audio.SPEAKERS_5POINT1,
  "7.1": audio.SPEAKERS_7POINT1,
};

/** The main canvas that a basic.ini describes. */
export function videoOf(config: Config): VideoInfo {
  const side = (key: string): number => count(config, "Video", key);
  const scaled = config.has("Video", "OutputCX") && config.has("Video", "OutputCY");
  return {
    ...rateOf(config),
    base_width: side("BaseCX"),
    base_height: side("BaseCY"),
    output_width: side(scaled ? "OutputCX" : "BaseCX"),
    output_height: side(scaled ? "OutputCY" : "BaseCY"),
    output_format: choice(config, "Video", "ColorFormat", FORMATS),
    colorspace: choice(config, "Video", "ColorSpace", COLOR_SPACES),
    range: choice(config, "Video", "ColorRange", RANGES),
    scale_type: choice(config, "Video", "ScaleType", SCALE_TYPES),
  };
}

/** The sound that a basic.ini describes. */
export function audioOf(config: Config): { samples_per_sec: number; speakers: number } {
  return {
    samples_per_sec: count(config, "Audio", "SampleRate"),
    speakers: choice(config, "Audio", "ChannelSetup", SPEAKERS),
  };
}

function rateOf(config: Config): Pick<VideoInfo, "fps_num" | "fps_den"> {
  const number = (key: string): number => count(config, "Video", key);
  switch (config.getInt("Video", "FPSType")) {
    case 1:
      return { fps_num: number("FPSInt"), fps_den: 1 };
    case 2:
      return { fps_num: number("FPSNum"), fps_den: number("FPSDen") };
    case 3:
      return { fps_num: 1e9, fps_den: number("FPSNS") };
  }
  const common = config.getString("Video", "FPSCommon") ?? "";
  const fps = /^\s*24 NTSC/i.test(common) ? 24 / 1.001 : parseFloat(common.replace(",", "."));
  return fps > 0 ? frameRate(fps) : refuse(config, "Video", "FPSCommon", "a frame rate, such as 29.97");
}

/** A whole number above 0. */
export function count(config: Config, section: string, key: string): number {
  const valid = /^\s*0*[1-9]\d*\s*$/.test(config.getString(section, key) ?? "");
  return valid ? config.getInt(section, key) : refuse(config, section, key, "a whole number above 0");
}

/** What a value stands for, in any case. */
export function choice<Meaning>(
  config: Config,
  section: string,
  key: string,
  meanings: Record<string, Meaning>,
): Meaning {
  const value = config.getString(section, key)?.trim().toLowerCase();
  const name = Object.keys(meanings).find((each) => each.toLowerCase() === value);
  return name ? meanings[name] : refuse(config, section, key, `one of ${Object.keys(meanings).join(", ")}`);
}

function refuse(config: Config, section: string, key: string, wanted: string): never {
  const found = config.getString(section, key) ?? "";
  throw new Refusal(
    `Cannot use "${config.path}": ${key} in [${section}] is "${found}", but must be ${wanted}`,
  );
}
