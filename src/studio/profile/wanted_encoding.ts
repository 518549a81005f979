import { Settings } from "../../data/settings.ts";
import type { Config } from "./config.ts";
import { choice, count, videoOf } from "./profile_format.ts";

/** The encoders that a profile asks for, whether or not this machine has them. */
export interface WantedEncoding {
  encoder: string;
  settings: Settings;
  size?: { width: number; height: number };
  audioEncoder: string;
  audioBitrate: number;
  /** The mix of each audio track, from 0. */
  tracks: number[];
}

/** The id of each encoder of the Simple mode, and the key of its preset. */
const SIMPLE_ENCODERS = new Map<string, [id: string, presetKey?: string, setting?: string]>([
  ["x264", ["obs_x264", "Preset"]],
  ["x264_lowcpu", ["obs_x264", "Preset"]],
  ["nvenc", ["obs_nvenc_h264_tex", "NVENCPreset2"]],
  ["nvenc_hevc", ["obs_nvenc_hevc_tex", "NVENCPreset2"]],
  ["nvenc_av1", ["obs_nvenc_av1_tex", "NVENCPreset2"]],
  ["amd", ["h264_texture_amf", "AMDPreset"]],
  ["amd_hevc", ["h265_texture_amf", "AMDPreset"]],
  ["amd_av1", ["av1_texture_amf", "AMDAV1Preset"]],
  ["qsv", ["obs_qsv11_v2", "QSVPreset", "target_usage"]],
  ["qsv_av1", ["obs_qsv11_av1", "QSVPreset", "target_usage"]],
  ["apple_h264", ["com.apple.videotoolbox.videoencoder.ave.avc"]],
  ["apple_hevc", ["com.apple.videotoolbox.videoencoder.ave.hevc"]],
]);
const SIMPLE_QUALITIES = { Stream: undefined, Small: 23, HQ: 16, Lossless: 0 };
const SIMPLE_RECORDING_KBITS = 192;

/** Whether a profile's output mode is Advanced. */
export function isAdvanced(config: Config): boolean {
  return config.getString("Output", "Mode")?.trim().toLowerCase() === "advanced";
}

export function simpleStream(config: Config): WantedEncoding {
  const text = (key: string): string => config.getString("SimpleOutput", key)?.trim() ?? "";
  const [encoder, presetKey, setting = "preset"] = SIMPLE_ENCODERS.get(text("StreamEncoder")) ??
    [text("StreamEncoder")];
  const settings = Settings.from({ rate_control: "CBR", bitrate: count(config, "SimpleOutput", "VBitrate") });
  if (presetKey && text(presetKey)) settings.setString(setting, text(presetKey));
  if (encoder === "obs_x264" && config.getBool("SimpleOutput", "UseAdvanced")) {
    settings.setString("x264opts", text("x264Settings"));
  }
  const audioBitrate = count(config, "SimpleOutput", "ABitrate");
  return { encoder, settings, audioEncoder: text("StreamAudioEncoder"), audioBitrate, tracks: [0] };
}

export function simpleRecording(config: Config): WantedEncoding {
  const quality = choice(config, "SimpleOutput", "RecQuality", SIMPLE_QUALITIES);
  if (quality === undefined) return simpleStream(config);
  const name = config.getString("SimpleOutput", "RecEncoder")?.trim() ?? "";
  const sound = {
    audioBitrate: SIMPLE_RECORDING_KBITS,
    tracks: tracksIn(config.getInt("SimpleOutput", "RecTracks")),
  };
  if (quality === SIMPLE_QUALITIES.Lossless) {
    const settings = Settings.from({ rate_control: "CRF", crf: 0, preset: "ultrafast" });
    return { encoder: "obs_x264", settings, audioEncoder: "flac", ...sound };
  }
  // A small picture needs a finer quality to look the same: up to 10 steps, below a diagonal of 2000.
  const { output_width, output_height } = videoOf(config);
  const finer = Math.trunc(10 * Math.max(0, 1 - Math.hypot(output_width, output_height) / 2000));
  const hurried = name === "x264_lowcpu";
  const level = quality - finer - (hurried ? 2 : 0);
  const settings = Settings.from({
    rate_control: "CRF",
    crf: level,
    cqp: level,
    preset: hurried ? "ultrafast" : undefined,
  });
  const audioEncoder = config.getString("SimpleOutput", "RecAudioEncoder") ?? "";
  return { encoder: SIMPLE_ENCODERS.get(name)?.[0] ?? name, settings, audioEncoder, ...sound };
}

/** `settings` are those of streamEncoder.json. */
export function advancedStream(config: Config, settings: Settings): WantedEncoding {
  const tracks = tracksIn(1 << config.getInt("AdvOut", "TrackIndex") - 1);
  return {
    encoder: config.getString("AdvOut", "Encoder")?.trim() ?? "",
    settings,
    size: rescaling(config, ""),
    audioEncoder: config.getString("AdvOut", "AudioEncoder") ?? "",
    audioBitrate: bitrateOf(config, tracks),
    tracks,
  };
}

/** `settings` are those of recordEncoder.json. An encoder named "none" stands for that of the stream. */
export function advancedRecording(
  config: Config,
  settings: Settings,
  stream: WantedEncoding,
): WantedEncoding {
  const own = (key: string): string | undefined =>
    config.getString("AdvOut", key)?.trim().replace(/^none$/i, "") || undefined;
  const encoder = own("RecEncoder");
  const tracks = tracksIn(config.getInt("AdvOut", "RecTracks"));
  return {
    ...encoder ? { encoder, settings, size: rescaling(config, "Rec") } : stream,
    audioEncoder: own("RecAudioEncoder") ?? stream.audioEncoder,
    audioBitrate: bitrateOf(config, tracks),
    tracks,
  };
}

function tracksIn(bits: number): number[] {
  const tracks = [0, 1, 2, 3, 4, 5].filter((mix) => bits & 1 << mix);
  return tracks.length > 0 ? tracks : [0];
}

function bitrateOf(config: Config, tracks: number[]): number {
  return Math.max(...tracks.map((mix) => count(config, "AdvOut", `Track${mix + 1}Bitrate`)));
}

/** In newer profiles a filter other than 0 turns rescaling on. In older ones a flag does. */
function rescaling(config: Config, prefix: "" | "Rec"): WantedEncoding["size"] {
  const filter = `${prefix}RescaleFilter`;
  const on = config.getBool("AdvOut", config.has("AdvOut", filter) ? filter : `${prefix}Rescale`);
  const [, width, height] = /(\d+)x(\d+)/i.exec(config.getString("AdvOut", `${prefix}RescaleRes`) ?? "") ??
    [];
  return on && width ? { width: Number(width), height: Number(height) } : undefined;
}
