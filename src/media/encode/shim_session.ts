import { Frame } from "../frame.ts";
import type { CodedPacket } from "../packet.ts";
import { pixelLayout } from "../pixel_layout.ts";
import { addressOf, bindShim, cString } from "../shim.ts";
import type { CodecHeader, CodecInput, CodecOptions, CodecPlan, CodecSession } from "./codec_session.ts";

// These follow ffi/common.h and ffi/encode.h.
const ERROR_SIZE = 512;
const INPUT = { borrowed: 0, pts: 1, keyframe: 2, count: 3, data: 4, linesize: 12, regions: 16 } as const;
const REGION_FIELDS = 5;

const shim = bindShim({
  sr_encoder_open: { parameters: ["buffer", "buffer", "buffer", "buffer"], result: "i32", nonblocking: true },
  sr_encoder_describe: { parameters: ["pointer", "buffer"], result: "pointer" },
  sr_encoder_set: { parameters: ["pointer", "buffer", "buffer"], result: "i32" },
  sr_encoder_send: { parameters: ["pointer", "buffer", "buffer"], result: "i32", nonblocking: true },
  sr_encoder_packet: { parameters: ["pointer", "i32", "buffer"], result: "pointer" },
  sr_encoder_close: { parameters: ["pointer"], result: "void", nonblocking: true },
});

/** An input that C may be reading. Being listed keeps its memory from the garbage collector. */
interface Loan {
  struct: BigInt64Array<ArrayBuffer>;
  content: CodecInput["content"];
}

/** An encoder in this process, which reads frames where they lie and works off the script's thread. */
export class ShimSession implements CodecSession {
  header: CodecHeader | undefined;
  readonly #calls = shim()!;
  readonly #error = new Uint8Array(ERROR_SIZE);
  readonly #fields = fields(3);
  #encoder: Deno.PointerValue = null;
  #loans: Loan[] = [];
  #busy: Promise<unknown> | undefined;

  private constructor(private readonly name: string) {}

  static async open(plan: CodecPlan): Promise<ShimSession> {
    const session = new ShimSession(plan.encoder);
    await session.#open([optionList(setupOf(plan)), optionList(plan.options)]);
    return session;
  }

  encode(input: CodecInput): Promise<CodedPacket[]> {
    const { content } = input;
    const struct = inputStruct(input);
    this.#loans.push({ struct, content: content instanceof Frame ? content.retain() : content });
    return this.#send(struct);
  }

  drain(): Promise<CodedPacket[]> {
    return this.#send(null);
  }

  set(options: CodecOptions): void {
    this.#check(this.#calls.sr_encoder_set(this.#encoder, optionList(options), this.#error));
  }

  async close(): Promise<void> {
    const encoder = this.#encoder;
    this.#encoder = null;
    if (!encoder) return;
    // A call cannot be cancelled. If one hangs, its encoder and its frames are never freed.
    await this.#busy;
    await this.#calls.sr_encoder_close(encoder);
    this.#settleLoans();
  }

  async #open(lists: Uint8Array<ArrayBuffer>[]): Promise<void> {
    this.#check(await this.#calls.sr_encoder_open(this.#fields, lists[0], lists[1], this.#error));
    this.#encoder = Deno.UnsafePointer.create(this.#fields[0]);
    const extraData = this.#calls.sr_encoder_describe(this.#encoder, this.#fields);
    const [size, reorderDelay, tag] = Array.from(this.#fields, Number);
    this.header = {
      extraData: copyOf(extraData, size),
      reorderDelay,
      tag: tag ? new TextDecoder().decode(Uint32Array.of(tag)) : undefined,
    };
  }

  async #send(struct: BigInt64Array<ArrayBuffer> | null): Promise<CodedPacket[]> {
    if (!this.#encoder) throw new Error(`${this.name}: it has been closed`);
    const count = await (this.#busy = this.#calls.sr_encoder_send(this.#encoder, struct, this.#error));
    if (!this.#encoder) return [];
    this.#settleLoans();
    return Array.from({ length: this.#check(count) }, (_, index) => {
      const data = this.#calls.sr_encoder_packet(this.#encoder, index, this.#fields);
      const [size, pts, keyframe] = Array.from(this.#fields, Number);
      return { data: copyOf(data, size), pts, keyframe: keyframe !== 0 };
    });
  }

  #settleLoans(): void {
    this.#loans = this.#loans.filter(({ struct, content }) => {
      if (Atomics.load(struct, INPUT.borrowed)) return true;
      if (content instanceof Frame) content.release();
      return false;
    });
  }

  #check(code: number): number {
    if (code >= 0) return code;
    throw new Error(
      `${this.name}: ${new TextDecoder().decode(this.#error.subarray(0, this.#error.indexOf(0)))}`,
    );
  }
}

function setupOf(plan: CodecPlan): CodecOptions {
  const { encoder, format } = plan;
  if (plan.kind === "audio") return { encoder, format, rate: plan.sampleRate, layout: plan.layout };
  const { shape, frameRate, device } = plan;
  return {
    encoder,
    format,
    input: pixelLayout(shape.format).ffmpeg ?? "",
    size: `${shape.width}x${shape.height}`,
    rate: `${frameRate.num}/${frameRate.den}`,
    ...device && { device_type: device.type, device: device.path },
  };
}

function optionList(options: CodecOptions): Uint8Array<ArrayBuffer> {
  const words = Object.entries(options).flat().map(String);
  return cString(words.map((word) => `${word.replaceAll("\0", "")}\0`).join(""));
}

function inputStruct(
  { pts, content, count = 1, keyframe, regions = [] }: CodecInput,
): BigInt64Array<ArrayBuffer> {
  const struct = fields(INPUT.regions + 1 + regions.length * REGION_FIELDS);
  struct[INPUT.pts] = BigInt(pts);
  struct[INPUT.keyframe] = keyframe ? 1n : 0n;
  if (content instanceof Frame) {
    struct.set(content.data.slice(0, 4).map(addressOf), INPUT.data);
    struct.set(content.linesize.slice(0, 4).map(BigInt), INPUT.linesize);
    struct[INPUT.count] = BigInt(count);
  } else {
    struct.set(content.map(addressOf), INPUT.data);
    struct[INPUT.count] = BigInt(content[0].length);
  }
  const edges = regions.flatMap((
    each,
  ) => [each.top, each.bottom, each.left, each.right, each.priority * 1000]);
  struct.set([regions.length, ...edges].map((value) => BigInt(Math.round(value))), INPUT.regions);
  return struct;
}

// On a buffer of its own, because V8 keeps small arrays in its heap, where they move.
function fields(count: number): BigInt64Array<ArrayBuffer> {
  return new BigInt64Array(new ArrayBuffer(count * 8));
}

function copyOf(pointer: Deno.PointerValue, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  if (pointer && size > 0) Deno.UnsafePointerView.copyInto(pointer, bytes);
  return bytes;
}
