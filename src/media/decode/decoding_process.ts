import { TIMED_OUT, within } from "../../base/within.ts";
import { FFmpegProcess } from "../ffmpeg.ts";
import { NEARLY_SQUARE } from "../ffprobe.ts";
import type { FrameShape } from "../frame.ts";
import { FramePool } from "../frame_pool.ts";
import { NUT_OUTPUT_ARGUMENTS, NutReader } from "../nut/reader.ts";
import type { NutAudioStream, NutStream } from "../nut/stream.ts";
import { NUT_VIDEO_FORMATS } from "../nut/tags.ts";
import { pixelLayout } from "../pixel_layout.ts";
import { SPEAKER_LAYOUTS } from "../speaker_layouts.ts";
import { colorOf, type ColorTags } from "./color_tags.ts";
import { FFmpegReport } from "./ffmpeg_report.ts";
import { guardAgainstOrphan } from "./orphan_guard.ts";
import type { DecodeOptions, Picture, Sound } from "./track.ts";

/** Added to every timestamp and taken off again, because NUT has no negative ones. */
const LEAD_SECONDS = 100;
const LAYOUTS = Object.values(SPEAKER_LAYOUTS).join("|");
const SQUARE_PIXELS = `scale='if(lt(abs(sar-1),${NEARLY_SQUARE}),iw,round(iw*sar))':ih`;
const REPORT_PATIENCE_MS = 5000;

export interface DecodingJob extends DecodeOptions {
  /** FFmpeg's arguments up to and including the input, and any that choose its streams. */
  input: readonly string[];
  /** Filters that run first. */
  videoFilters?: readonly string[];
  /** Keeps the pictures in RGB, or in YUV, where FFmpeg might cross over and leave the matrix unsaid. */
  rgb?: boolean;
  peakNits?: number;
}

/** An FFmpeg that decodes an input, and the pictures and sound that it sends. Pictures state no duration. */
export class DecodingProcess implements AsyncDisposable {
  readonly report = new FFmpegReport();
  readonly #process: FFmpegProcess;
  readonly #guarded: Promise<void>;
  readonly #pool = new FramePool();
  #reader?: NutReader;
  #streams: NutStream[] = [];
  #shape?: FrameShape;
  #closed = false;

  constructor(private readonly job: DecodingJob) {
    this.#process = new FFmpegProcess("ffmpeg", argumentsFor(job), (line) => this.report.hear(line));
    this.#guarded = guardAgainstOrphan(this.#process);
  }

  /** The next item, or undefined at the end. If FFmpeg has failed, its complaint is thrown. */
  async read(): Promise<Picture | Sound | undefined> {
    let damage: unknown;
    try {
      const item = await this.#next(this.#reader ?? await this.#open());
      if (item) return item;
    } catch (thrown) {
      damage = thrown;
      await this.#reader?.cancel();
    }
    const exit = await within(REPORT_PATIENCE_MS, this.#process.exited);
    if (this.#closed || (exit !== TIMED_OUT && exit.success && !damage)) return;
    throw this.report.complaint || !damage ? new Error(this.report.complaint || "FFmpeg was ended") : damage;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#closed = true;
    await Promise.all([this.#process[Symbol.asyncDispose](), this.#reader?.cancel(), this.#guarded]);
  }

  async #open(): Promise<NutReader> {
    const reader = this.#reader = await NutReader.open(this.#process.stdout);
    if (this.#closed) await reader.cancel();
    this.#streams = reader.streams;
    const video = this.#streams.find((stream) => stream.type === "video");
    const said = await within(REPORT_PATIENCE_MS, this.report.color);
    if (video) {
      const tags: ColorTags = said === TIMED_OUT ? { fullRange: false } : said;
      const size = { format: video.format ?? 0, width: video.width, height: video.height };
      this.#shape = { ...size, color: colorOf(size, { ...tags, peakNits: this.job.peakNits }, this.job) };
    }
    return reader;
  }

  async #next(reader: NutReader): Promise<Picture | Sound | undefined> {
    const packet = await reader.next();
    if (!packet) return;
    const stream = this.#streams[packet.stream];
    const time = Math.round(1e9 * (packet.pts * stream.timeBase[0] / stream.timeBase[1] - LEAD_SECONDS));
    if (stream.type === "audio") {
      const samples = new Float32Array(packet.size / 4);
      await reader.readInto(new Uint8Array(samples.buffer));
      return soundOf(samples, stream, time);
    }
    const frame = this.#pool.take(this.#shape!);
    await reader.readInto(...frame.data);
    return { time, duration: 0, frame };
  }
}

function argumentsFor({ input, videoFilters = [], rgb, hardware }: DecodingJob): string[] {
  const layouts = NUT_VIDEO_FORMATS.map(pixelLayout).filter((layout) => layout.rgb === (rgb ?? layout.rgb));
  const formats = [
    ...layouts.map(({ ffmpeg }) => ffmpeg),
    ...rgb ? [] : ["yuvj420p", "yuvj422p", "yuvj444p"],
  ];
  // FFmpeg itself turns the picture upright, and scales it back if the stream changes its size.
  const filters = [...videoFilters, SQUARE_PIXELS, `format=${formats.join("|")}`];
  return [
    ...FFmpegReport.ARGUMENTS,
    "-nostdin",
    ...hardware ? ["-hwaccel", "auto"] : [],
    ...input,
    ...["-sn", "-dn", "-map_metadata", "-1", "-map_chapters", "-1", "-filter_threads", "1", "-threads", "1"],
    ...["-vf", filters.join(), "-c:v", "rawvideo", "-fps_mode", "passthrough", "-enc_time_base:v", "1:90000"],
    ...["-af", `aformat=sample_fmts=flt:channel_layouts=${LAYOUTS}`, "-c:a", "pcm_f32le"],
    // Raw frames wait in FFmpeg's memory for sound that is late, so that wait is kept short.
    ...["-output_ts_offset", `${LEAD_SECONDS}`, "-max_interleave_delta", "500000", "-flush_packets", "1"],
    ...NUT_OUTPUT_ARGUMENTS,
    "pipe:1",
  ];
}

function soundOf(interleaved: Float32Array, { channels, sampleRate }: NutAudioStream, time: number): Sound {
  const frames = interleaved.length / channels;
  const data = Array.from({ length: channels }, (_, channel) => {
    const plane = new Float32Array(frames);
    for (let i = 0; i < frames; i++) plane[i] = interleaved[i * channels + channel];
    return plane;
  });
  return { time, duration: 1e9 * frames / sampleRate, data, sampleRate };
}
