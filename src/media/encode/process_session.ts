import { FFmpegProcess } from "../ffmpeg.ts";
import { Frame } from "../frame.ts";
import { NUT_OUTPUT_ARGUMENTS, NutReader } from "../nut/reader.ts";
import type { NutPacket, NutStream } from "../nut/stream.ts";
import type { CodedPacket } from "../packet.ts";
import { pixelLayout, rowBytes, rowCount } from "../pixel_layout.ts";
import {
  type CodecHeader,
  type CodecInput,
  type CodecOptions,
  type CodecPlan,
  type CodecSession,
  colorOptions,
} from "./codec_session.ts";

/** An encoder in an FFmpeg process: raw frames go in, and packets come back in NUT. */
export class ProcessSession implements CodecSession {
  header: CodecHeader | undefined;
  readonly #process: FFmpegProcess;
  readonly #input: WritableStreamDefaultWriter<Uint8Array>;
  readonly #reading: Promise<boolean>;
  #ready: CodedPacket[] = [];
  /** Raw input has no timestamps, so FFmpeg counts the pictures. These are the true ones, by that count. */
  readonly #times = new Map<number, number>();

  #sent = 0;
  #firstPts?: number;

  constructor(private readonly plan: CodecPlan) {
    this.#process = new FFmpegProcess("ffmpeg", encoderArguments(plan));
    this.#input = this.#process.stdin.getWriter();
    this.#reading = this.#read().then(() => true, () => false);
  }

  async encode({ pts, content, count = 1 }: CodecInput): Promise<CodedPacket[]> {
    const parts = content instanceof Frame ? tightPlanes(content) : [interleave(content)];
    try {
      for (let i = 0; i < count; i++) {
        if (content instanceof Frame) this.#times.set(this.#sent++, pts + i);
        for (const bytes of parts) await this.#input.write(bytes);
      }
    } catch {
      throw await this.#failure();
    }
    return this.#ready.splice(0);
  }

  async drain(): Promise<CodedPacket[]> {
    await this.#input.close().catch(() => {});
    if (!await this.#reading || !(await this.#process.exited).success) throw await this.#failure();
    return this.#ready.splice(0);
  }

  async close(): Promise<void> {
    this.#process.kill();
    await Promise.allSettled([this.#input.abort(), this.#reading, this.#process.exited]);
  }

  async #read(): Promise<void> {
    await using reader = await NutReader.open(this.#process.stdout);
    const [stream] = reader.streams;
    const reorderDelay = stream.type === "video" ? stream.decodeDelay ?? 0 : 0;
    const tag = stream.codec === "prores" ? stream.tag : undefined;
    this.header = { extraData: stream.extraData ?? new Uint8Array(), reorderDelay, tag };
    for await (const packet of reader) {
      if (packet.size > 0) this.#ready.push(this.#retime(packet, stream));
    }
  }

  #retime({ data, pts, keyframe }: NutPacket, { timeBase }: NutStream): CodedPacket {
    const { plan } = this;
    const rate = plan.kind === "video" ? plan.frameRate.num / plan.frameRate.den : plan.sampleRate;
    // NUT cannot go below 0, so FFmpeg has moved everything later.
    const count = Math.round((pts - (this.#firstPts ??= pts)) * timeBase[0] / timeBase[1] * rate);
    if (plan.kind === "audio") return { data, pts: count - plan.priming, keyframe: true };
    const time = this.#times.get(count);
    if (time === undefined) throw new Error("a packet belongs to no frame");
    this.#times.delete(count);
    return { data, pts: time, keyframe };
  }

  async #failure(): Promise<Error> {
    const { errors } = await this.#process.exited;
    // The first complaint is the cause, and the rest follow from it.
    const cause = errors.split("\n")[0].replace(/^\[.*?\] /, "");
    return new Error(`${this.plan.encoder}: ${cause || "its FFmpeg process died"}`);
  }
}

/** The command line that encodes raw input as `plan` says. */
function encoderArguments(plan: CodecPlan): string[] {
  const flags = (options: CodecOptions, suffix = ""): string[] =>
    Object.entries(options).flatMap(([key, value]) => [`-${key}${suffix}`, String(value)]);
  const input = { probesize: 32, analyzeduration: 0, i: "pipe:0" };
  const output = [
    ...flags({ c: plan.encoder, ...plan.options }, `:${plan.kind[0]}`),
    ...["-flush_packets", "1", ...NUT_OUTPUT_ARGUMENTS, "pipe:1"],
  ];
  if (plan.kind === "audio") {
    const raw = { f: "f32le", ar: plan.sampleRate, ch_layout: plan.layout };
    return [...flags({ ...raw, ...input, sample_fmt: plan.format }), ...output];
  }
  const { shape, frameRate, device } = plan;
  return [
    ...flags(
      device ? { init_hw_device: `${device.type}=card:${device.path}`, filter_hw_device: "card" } : {},
    ),
    ...flags({
      f: "rawvideo",
      pixel_format: pixelLayout(shape.format).ffmpeg ?? "",
      video_size: `${shape.width}x${shape.height}`,
      framerate: `${frameRate.num}/${frameRate.den}`,
      ...colorOptions(shape.color),
      ...input,
    }),
    ...flags({ vf: `setsar=1,${repacking(shape.color.fullRange, plan.format)}${device ? ",hwupload" : ""}` }),
    ...output,
  ];
}

// Unless it is told both ranges, the scaler squeezes a full one.
function repacking(fullRange: boolean, format: string): string {
  return `${fullRange ? "scale=in_range=pc:out_range=pc," : ""}format=${format}`;
}

function tightPlanes(frame: Frame): Uint8Array[] {
  return pixelLayout(frame.format).planes.map((plane, i) => {
    const [bytes, rows, stride] = [
      rowBytes(plane, frame.width),
      rowCount(plane, frame.height),
      frame.linesize[i],
    ];
    if (stride === bytes) return frame.data[i].subarray(0, bytes * rows);
    const tight = new Uint8Array(bytes * rows);
    for (let row = 0; row < rows; row++) {
      tight.set(frame.data[i].subarray(row * stride, row * stride + bytes), row * bytes);
    }
    return tight;
  });
}

function interleave(channels: readonly Float32Array[]): Uint8Array {
  const samples = new Float32Array(channels.length * channels[0].length);
  channels.forEach((channel, offset) => {
    for (let i = 0; i < channel.length; i++) samples[i * channels.length + offset] = channel[i];
  });
  return new Uint8Array(samples.buffer);
}
