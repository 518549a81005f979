import { Clock } from "../../base/clock.ts";
import { LIMITS } from "../../base/limits.ts";
import { TIMED_OUT, unlessHung, within } from "../../base/within.ts";
import { timed } from "../../base/workload.ts";
import { asFile } from "../ffmpeg.ts";
import { Frame } from "../frame.ts";
import { PIXEL_LAYOUTS, pixelLayout, rowCount } from "../pixel_layout.ts";
import { bindShim, cString } from "../shim.ts";
import { colorOf } from "./color_tags.ts";
import type { Decoded, DecodeOptions, FileFacts, Picture, Sound, Track, TrackKind } from "./track.ts";

const bound = bindShim({
  sr_decoder_create: { parameters: ["buffer"], result: "pointer" },
  sr_decoder_open: {
    parameters: ["pointer", "buffer", "i32", "i64", "f64", "i32", "buffer", "buffer"],
    result: "i32",
    nonblocking: true,
  },
  sr_decoder_read: { parameters: ["pointer", "buffer", "buffer"], result: "i32", nonblocking: true },
  sr_decoder_abandon: { parameters: ["pointer"], result: "void" },
  sr_decoder_free: { parameters: ["pointer"], result: "void", nonblocking: true },
  sr_decoded_free: { parameters: ["i64"], result: "void" },
});
type Shim = NonNullable<ReturnType<typeof bound>>;

/** The formats that FFmpeg and the engine share. The shim answers with an index into these. */
const FORMATS = [...PIXEL_LAYOUTS.keys()].filter((format) => pixelLayout(format).ffmpeg);
/** By their numbers in ITU-T H.273. */
const MATRICES: Record<number, string> = {
  1: "bt709",
  4: "fcc",
  5: "bt470bg",
  6: "smpte170m",
  7: "smpte240m",
  9: "bt2020nc",
  10: "bt2020c",
};
const TRANSFERS: Record<number, string> = { 16: "smpte2084", 18: "arib-std-b67" };

/** Where the fields of `SrDecoded` (ffi/decode.h) start, and how many `SrFileInfo` has. */
const AT = { frame: 0, time: 1, picture: 3, sound: 10, linesize: 13, data: 17, end: 25 };
const INFO_FIELDS = 6;
/** A decoder goes round a few buffers, with up to four planes each. */
const MOST_VIEWS = 128;
const ERROR_BYTES = 512;
/** The offline clock takes pictures as fast as they come, so a decoder gets the threads for this speed. */
const OFFLINE_PACE = 4;

/** A stream that libavcodec decodes in this process. Its pictures lie in the decoder's own buffers. */
export class ShimTrack<Kind extends TrackKind> implements Track<Decoded[Kind]> {
  facts!: FileFacts;
  readonly #shim: Shim = bound()!;
  readonly #decoder = this.#shim.sr_decoder_create(
    cString(FORMATS.map((format) => pixelLayout(format).ffmpeg).join()),
  );
  readonly #out = new BigInt64Array(AT.end);
  readonly #views = new Map<bigint, Uint8Array>();
  readonly #error = new Uint8Array(ERROR_BYTES);
  /** The call that is running on another thread. Its arguments must outlive it. */
  #busy?: { call: Promise<unknown>; buffers: unknown[] };
  #hung = false;
  #closed?: Promise<void>;

  private constructor(
    private readonly kind: Kind,
    private readonly options: DecodeOptions,
    private readonly patience: number,
  ) {}

  /** Starts at `from` or earlier. A call that takes longer than `patience` milliseconds is abandoned. */
  static async open<Kind extends TrackKind>(
    path: string,
    kind: Kind,
    from: number,
    options: DecodeOptions,
    patience: number = LIMITS.decodeCallMs,
  ): Promise<ShimTrack<Kind>> {
    const track = new ShimTrack(kind, options, patience);
    try {
      await track.#open(path, from);
      return track;
    } catch (thrown) {
      await track[Symbol.asyncDispose]();
      throw thrown;
    }
  }

  async read(): Promise<Decoded[Kind] | undefined> {
    if (this.#closed) return;
    const call = this.#shim.sr_decoder_read(this.#decoder, this.#out, this.#error);
    if (await this.#watch(call) === 0) return;
    return (this.kind === "video" ? this.#picture() : this.#sound()) as Decoded[Kind];
  }

  /** Frames that were handed out stay valid. A call that hangs is not waited for. */
  [Symbol.asyncDispose](): Promise<void> {
    if (this.#closed) return this.#closed;
    this.#shim.sr_decoder_abandon(this.#decoder);
    const freed = Promise.resolve(this.#busy?.call).then(() => this.#shim.sr_decoder_free(this.#decoder));
    return this.#closed = this.#hung ? Promise.resolve() : within(this.patience, freed).then(() => {});
  }

  async #open(path: string, from: number): Promise<void> {
    const [url, info] = [cString(asFile(path)), new BigInt64Array(INFO_FIELDS)];
    const { speed = 1, hardware = false } = this.options;
    const call = this.#shim.sr_decoder_open(
      this.#decoder,
      url,
      Number(this.kind === "video"),
      BigInt(Math.round(from)),
      speed * (Clock.running?.offline ? OFFLINE_PACE : 1),
      Number(hardware),
      info,
      this.#error,
    );
    await this.#watch(call, url, info);
    const [duration, estimated, video, audio, frames, soundEnd] = Array.from(info, Number);
    const has = { video: video > 0, audio: audio > 0 };
    this.facts = { duration, estimated: estimated > 0, frames, soundEnd, has };
  }

  async #watch(call: Promise<number>, ...buffers: unknown[]): Promise<number> {
    this.#busy = { call, buffers };
    const code = await timed("decode", () => unlessHung(this.patience, call));
    if (code === TIMED_OUT) {
      this.#hung = true;
      call.then((late) => late > 0 && this.#shim.sr_decoded_free(this.#out[AT.frame]));
      throw new Error(`reading it has hung for ${this.patience / 1000} s`);
    }
    if (code >= 0) return code;
    throw new Error(new TextDecoder().decode(this.#error.subarray(0, this.#error.indexOf(0))));
  }

  #numbers(start: number, count: number): number[] {
    return Array.from(this.#out.subarray(start, start + count), Number);
  }

  #plane(index: number, bytes: number): ArrayBuffer {
    return Deno.UnsafePointerView.getArrayBuffer(
      Deno.UnsafePointer.create(this.#out[AT.data + index])!,
      bytes,
    );
  }

  /** V8 counts each new view as memory allocated, and would collect garbage several times a second. */
  #pooledPlane(index: number, bytes: number): Uint8Array {
    const address = this.#out[AT.data + index];
    if (this.#views.get(address)?.length !== bytes) {
      if (this.#views.size >= MOST_VIEWS) this.#views.clear();
      this.#views.set(address, new Uint8Array(this.#plane(index, bytes)));
    }
    return this.#views.get(address)!;
  }

  #picture(): Picture {
    const handle = this.#out[AT.frame];
    const free = (): void => this.#shim.sr_decoded_free(handle);
    const [time, duration] = this.#numbers(AT.time, 2);
    const [index, width, height, matrix, fullRange, transfer, peakNits] = this.#numbers(AT.picture, 7);
    const size = { format: FORMATS[index], width, height };
    const tags = {
      matrix: MATRICES[matrix],
      transfer: TRANSFERS[transfer],
      fullRange: fullRange > 0,
      peakNits,
    };
    const { planes } = pixelLayout(size.format);
    const linesize = this.#numbers(AT.linesize, planes.length);
    const data = planes.map((plane, i) => this.#pooledPlane(i, linesize[i] * rowCount(plane, height)));
    try {
      const frame = new Frame({ ...size, color: colorOf(size, tags, this.options) }, data, linesize, free);
      return { time, duration, frame };
    } catch (thrown) {
      free();
      throw thrown;
    }
  }

  #sound(): Sound {
    const [samples, sampleRate, channels] = this.#numbers(AT.sound, 3);
    const data = Array.from(
      { length: channels },
      (_, i) => new Float32Array(this.#plane(i, 4 * samples)).slice(),
    );
    this.#shim.sr_decoded_free(this.#out[AT.frame]);
    return { time: Number(this.#out[AT.time]), duration: 1e9 * samples / sampleRate, data, sampleRate };
  }
}
