import { channelCount } from "../../audio/audio_format.ts";
import type { AudioPlan, CodecOptions } from "../../media/encode/codec_session.ts";
import { SPEAKER_LAYOUTS } from "../../media/speaker_layouts.ts";
import { parseOptions } from "./option_text.ts";
import { bitsOf } from "./rate_control.ts";

/** The settings of the built-in audio encoders. A change counts from the next start. */
export interface AudioEncoderSettings {
  /** In kbit/s. Only AAC and Opus have one. */
  bitrate?: number;
  /** More of FFmpeg's options: `"name=value name=value"`. */
  ffmpeg_opts?: string;
}

/** How one of FFmpeg's audio encoders is offered. */
export interface AudioRecipe {
  id: string;
  name: string;
  codec: string;
  /** FFmpeg's name for it. */
  encoder: string;
  /** The sample format that it is given. */
  format: string;
  frameSize: number;
  priming: number;
  defaults: AudioEncoderSettings;
  /** The rates that it takes, if not all. Any other becomes 48 kHz. */
  sampleRates?: readonly number[];
  /** The numbers of channels that it takes, if not all. Any other becomes 5.1. */
  channels?: readonly number[];
  options(settings: AudioEncoderSettings, channels: number): CodecOptions;
}

/** The audio encoders that FFmpeg supplies. */
export const audioRecipes: readonly AudioRecipe[] = [{
  id: "ffmpeg_aac",
  name: "AAC",
  codec: "aac",
  encoder: "aac",
  format: "fltp",
  frameSize: 1024,
  priming: 1024,
  defaults: { bitrate: 128 },
  sampleRates: [8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000, 64000, 88200, 96000],
  options: ({ bitrate }) => ({ b: bitsOf(bitrate), flags: "+global_header" }),
}, {
  id: "ffmpeg_opus",
  name: "Opus",
  codec: "opus",
  encoder: "libopus",
  format: "flt",
  frameSize: 960,
  priming: 312,
  defaults: { bitrate: 128 },
  sampleRates: [48000],
  channels: [1, 2, 6, 8],
  // It refuses more than this for each channel.
  options: ({ bitrate }, channels) => ({ b: Math.min(bitsOf(bitrate), 256_000 * channels) }),
}, {
  id: "ffmpeg_flac",
  name: "FLAC (16-bit)",
  codec: "flac",
  encoder: "flac",
  format: "s16",
  frameSize: 4096,
  priming: 0,
  defaults: {},
  options: () => ({ frame_size: 4096 }),
}];

export function planAudio(
  recipe: AudioRecipe,
  settings: AudioEncoderSettings,
  sampleRate: number,
  speakers: number,
): AudioPlan {
  const { encoder, format, priming } = recipe;
  const options = {
    ...recipe.options(settings, channelCount(speakers)),
    ...parseOptions(settings.ffmpeg_opts),
  };
  return {
    kind: "audio",
    encoder,
    format,
    priming,
    options,
    sampleRate,
    layout: SPEAKER_LAYOUTS[channelCount(speakers)],
  };
}
