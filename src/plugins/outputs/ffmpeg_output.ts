import { Buffer } from "node:buffer";
import { AUDIO_FORMAT_FLOAT, type AudioData, type Samples } from "../../audio/audio_format.ts";
import { isAddress, locationOf } from "../../base/location.ts";
import { log } from "../../base/log.ts";
import * as bits from "../../core/output/constants.ts";
import type { CaptureOptions, RawVideo } from "../../core/output/info.ts";
import type { Output } from "../../core/output/output.ts";
import { OutputError } from "../../core/output/output_error.ts";
import { core } from "../../core/running.ts";
import { asFile } from "../../media/ffmpeg.ts";
import { abandonFile, type ClaimedFile } from "../../media/mux/claim_file.ts";
import {
  colorArguments,
  optionArguments,
  parseOptions,
  requireFFmpeg,
} from "../../media/mux/mux_arguments.ts";
import { NutPipe } from "../../media/mux/nut_pipe.ts";
import type { NutAudioStream, NutVideoStream } from "../../media/nut/stream.ts";
import { NUT_VIDEO_FORMATS } from "../../media/nut/tags.ts";
import { pixelLayout, rowBytes, rowCount } from "../../media/pixel_layout.ts";
import { VIDEO_FORMAT_I010, VIDEO_FORMAT_I420, VIDEO_FORMAT_NV12 } from "../../media/video_format.ts";
import { serverOf } from "./network_session.ts";
import { NullSession } from "./null_output.ts";
import { claim, writeError } from "./output_files.ts";
import { defineSessionOutput, type Session, stallTimeout } from "./session_output.ts";

/** Offline, the clock waits for FFmpeg once this much is queued. */
const OFFLINE_BACKLOG_BYTES = 32 * 2 ** 20;
/** The encoder's name that leaves a kind of media out. */
const NONE = "none";

/** The settings of `ffmpeg_output`. What is left out is FFmpeg's choice. */
export interface FFmpegOutputSettings {
  /** A file, or an address such as `udp://...`. */
  url?: string;
  /** FFmpeg's muxer, if the extension does not tell. */
  format_name?: string;
  /** Options of the muxer, as `name=value name=value`. */
  muxer_settings?: string;
  /** FFmpeg's name of the encoder, or "none" for no picture. */
  video_encoder?: string;
  /** Options of that encoder. */
  video_settings?: string;
  /** In kbit/s. */
  video_bitrate?: number;
  /** Frames from one keyframe to the next. */
  gop_size?: number;
  /** The width to scale to. */
  scale_width?: number;
  /** The height to scale to. */
  scale_height?: number;
  /** FFmpeg's name of the encoder, or "none" for no sound. */
  audio_encoder?: string;
  /** Options of that encoder. */
  audio_settings?: string;
  /** In kbit/s. */
  audio_bitrate?: number;
  /** Replaces a file of that name. Otherwise the new one gets a number. */
  allow_overwrite?: boolean;
  /** For how long FFmpeg may take nothing before the output fails. 30 unless set. */
  stall_timeout_sec?: number;
}

class FFmpegSession implements Session {
  readonly capture: CaptureOptions;
  readonly file?: ClaimedFile;
  readonly #pipe: NutPipe;
  readonly #mixes: number[];
  /** The next time of each stream. That of the video is the first. */
  readonly #times: number[];
  readonly #outcome: Promise<OutputError | undefined>;

  constructor(settings: Required<FFmpegOutputSettings>, private readonly output: Output) {
    const { media } = output;
    const timeout = stallTimeout(settings, output);
    const video = settings.video_encoder === NONE ? [] : [videoStream(settings, output)];
    this.#mixes = settings.audio_encoder === NONE ? [] : media.mixes;
    media.audioConversion = { format: AUDIO_FORMAT_FLOAT };
    const { sampleRate, channels } = media.audio!;
    const audio: NutAudioStream = {
      type: "audio",
      codec: "pcm_f32le",
      timeBase: [1, sampleRate],
      sampleRate,
      channels,
    };
    const streams = [...video, ...this.#mixes.map(() => audio)];
    this.#times = streams.map(() => 0);
    const args = [
      ...video.length ? colorArguments(media.video!.shape.color) : [],
      ...codingArguments(settings),
    ];
    core().finishBeforeShutdown(requireFFmpeg());
    this.file = isAddress(settings.url)
      ? undefined
      : claim(locationOf(settings.url), settings.allow_overwrite);
    const target = this.file ? asFile(this.file.absolute) : settings.url;
    this.#pipe = new NutPipe({ streams, output: [...args, target], timeout });
    this.#outcome = this.#watch(settings.url);
    const flags = (video.length && bits.OBS_OUTPUT_VIDEO) | (this.#mixes.length && bits.OBS_OUTPUT_AUDIO);
    this.capture = { flags, connecting: !this.file };
  }

  get bytes(): number {
    return this.#pipe.writtenBytes;
  }

  video({ picture: { format, width, height }, data, linesize }: RawVideo): void {
    const rows = pixelLayout(format).planes.flatMap((plane, i) => {
      const [bytes, length] = [rowBytes(plane, width), rowCount(plane, height)];
      if (bytes === linesize[i]) return [data[i].subarray(0, bytes * length)];
      return Array.from(
        { length },
        (_, row) => data[i].subarray(row * linesize[i], row * linesize[i] + bytes),
      );
    });
    this.#write(0, Buffer.concat(rows), 1);
  }

  audio(mix: number, { data: [samples], frames }: AudioData<Samples>): void {
    const bytes = new Uint8Array(samples.slice(0, frames * this.output.media.audio!.channels).buffer);
    this.#write(this.#times.length - this.#mixes.length + this.#mixes.indexOf(mix), bytes, frames);
  }

  async close(): Promise<void> {
    this.#pipe.finish();
    const failure = await this.#outcome;
    if (failure) throw failure;
  }

  #write(stream: number, data: Uint8Array, duration: number): void {
    this.#pipe.write({ stream, pts: this.#times[stream], keyframe: true, size: data.length, data });
    this.#times[stream] += duration;
    if (this.#pipe.queuedBytes > OFFLINE_BACKLOG_BYTES) this.output.waitFor(this.#pipe.emptied());
  }

  async #watch(url: string): Promise<OutputError | undefined> {
    const opened = await this.#pipe.opened;
    if (opened) this.output.confirmConnection();
    const cause = await this.#pipe.ended;
    if (this.file) await abandonFile(this.file);
    if (!cause) return;
    const code = opened ? bits.OBS_OUTPUT_DISCONNECTED : bits.OBS_OUTPUT_CONNECT_FAILED;
    const error = this.file
      ? writeError(this.file.path, cause)
      : new OutputError(code, `Cannot stream to ${serverOf(url)}: ${cause.replaceAll(url, serverOf(url))}`);
    this.output.fail(error);
    return error;
  }
}

/** Hands raw pictures and sound to FFmpeg, for any encoder and container that it has. */
export const ffmpegOutput = defineSessionOutput<FFmpegOutputSettings, Session>({
  id: "ffmpeg_output",
  name: "FFmpeg output",
  flags: bits.OBS_OUTPUT_AV | bits.OBS_OUTPUT_MULTI_TRACK | bits.OBS_OUTPUT_CAN_PAUSE,
  implied: {
    ...{ url: "", format_name: "", muxer_settings: "", allow_overwrite: false, stall_timeout_sec: 30 },
    ...{
      video_encoder: "",
      video_settings: "",
      video_bitrate: 0,
      gop_size: 0,
      scale_width: 0,
      scale_height: 0,
    },
    ...{ audio_encoder: "", audio_settings: "", audio_bitrate: 0 },
  },
  open(settings, output) {
    if (!settings.url) {
      throw new OutputError(bits.OBS_OUTPUT_BAD_PATH, `Cannot start ${output}: its setting "url" is empty`);
    }
    if (!isAddress(settings.url) || !core().clock.offline) return new FFmpegSession(settings, output);
    log.info(`The ${output} does not connect to ${serverOf(settings.url)}: the clock is offline`);
    return new NullSession();
  },
  declare(output, latest) {
    output.procedures.add("void get_last_file(out string path)", (call) => {
      const run = latest();
      if (run instanceof FFmpegSession) call.set("path", run.file?.path);
    });
  },
});

function videoStream(
  { scale_width, scale_height }: Required<FFmpegOutputSettings>,
  { media }: Output,
): NutVideoStream {
  const own = media.video!.shape.format;
  const format = own === VIDEO_FORMAT_NV12
    ? VIDEO_FORMAT_I420
    : NUT_VIDEO_FORMATS.includes(own)
    ? own
    : VIDEO_FORMAT_I010;
  media.videoConversion = {
    format,
    ...scale_width > 0 && scale_height > 0 && { width: scale_width, height: scale_height },
  };
  const { numerator, denominator } = core().loop.grid;
  return {
    type: "video",
    codec: "rawvideo",
    format,
    ...media.size,
    timeBase: [denominator, numerator],
    frameRate: [numerator, denominator],
  };
}

function codingArguments(settings: Required<FFmpegOutputSettings>): string[] {
  const { format_name, gop_size } = settings;
  const ofKind = (kind: "video" | "audio"): string[] => {
    const [encoder, bitrate] = [settings[`${kind}_encoder`], settings[`${kind}_bitrate`]];
    if (encoder === NONE) return [];
    const options = { ...encoder && { c: encoder }, ...bitrate > 0 && { b: `${bitrate}k` } };
    return optionArguments({ ...options, ...parseOptions(settings[`${kind}_settings`]) }, `:${kind[0]}`);
  };
  const general = { ...format_name && { f: format_name }, ...gop_size > 0 && { "g:v": String(gop_size) } };
  return [
    ...ofKind("video"),
    ...ofKind("audio"),
    ...optionArguments({ ...general, ...parseOptions(settings.muxer_settings) }),
  ];
}
