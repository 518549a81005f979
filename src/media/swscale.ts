import { timed } from "../base/workload.ts";
import type { Frame, FrameShape } from "./frame.ts";
import { FramePool } from "./frame_pool.ts";
import { pixelLayout } from "./pixel_layout.ts";
import { addressOf, bindShim, cString } from "./shim.ts";

const shim = bindShim({
  sr_converter_open: { parameters: ["buffer", "buffer", "buffer", "buffer", "buffer"], result: "pointer" },
  sr_converter_run: { parameters: ["pointer", "buffer", "buffer", "i32"], result: "void", nonblocking: true },
  sr_converter_close: { parameters: ["pointer"], result: "void" },
});

const FILTER_NAMES: Record<string, string> = { point: "neighbor", disable: "bilinear" };

/** Converts frames to one shape with libswscale, off the script's thread. */
export class Swscale {
  readonly #pool = new FramePool();
  readonly #from = new BigInt64Array(new ArrayBuffer(64));
  readonly #to = new BigInt64Array(new ArrayBuffer(64));
  #context: Deno.PointerValue = null;
  #inputKey = "";

  /** `filter` is point, bilinear, bicubic, lanczos or area. */
  constructor(private readonly shape: FrameShape, private readonly filter: string) {}

  /** Whether it can get from one to the other. It knows nothing of transfer functions and primaries. */
  static handles(from: FrameShape, to: FrameShape): boolean {
    const wide = ({ color }: FrameShape): boolean => color.matrix === "2020";
    return shim() !== null && from.color.transfer === to.color.transfer && wide(from) === wide(to) &&
      !from.color.customMatrix && [from, to].every(({ format, color }) => {
        const { ffmpeg, rgb } = pixelLayout(format);
        return ffmpeg !== undefined && (color.fullRange || !rgb);
      });
  }

  /** A frame that the caller releases. One call must end before the next begins. */
  async convert(input: Frame): Promise<Frame> {
    const native = shim()!;
    const [from, to] = [describe(input), describe(this.shape)];
    if (this.#inputKey !== from.join()) {
      this.close();
      const flags = `${FILTER_NAMES[this.filter] ?? this.filter}+accurate_rnd+full_chroma_int`;
      this.#context = native.sr_converter_open(...from, ...to, cString(flags));
      if (!this.#context) {
        throw new Error(
          `libswscale cannot turn ${pixelLayout(input.format).name} into ${
            pixelLayout(this.shape.format).name
          }`,
        );
      }
      this.#inputKey = from.join();
    }
    using kept = input.retain();
    const output = this.#pool.take(this.shape);
    listPlanes(kept, this.#from);
    listPlanes(output, this.#to);
    await timed("copy", () => native.sr_converter_run(this.#context, this.#from, this.#to, input.height));
    return output;
  }

  close(): void {
    if (this.#context) shim()?.sr_converter_close(this.#context);
    [this.#context, this.#inputKey] = [null, ""];
  }
}

function describe(
  { format, width, height, color }: FrameShape,
): [Uint8Array<ArrayBuffer>, Int32Array<ArrayBuffer>] {
  return [
    cString(pixelLayout(format).ffmpeg!),
    Int32Array.of(width, height, Number(color.matrix), Number(color.fullRange)),
  ];
}

/** Four addresses, and then four strides. */
function listPlanes({ data, linesize, format }: Frame, table: BigInt64Array): void {
  pixelLayout(format).planes.forEach((_, i) =>
    [table[i], table[4 + i]] = [addressOf(data[i]), BigInt(linesize[i])]
  );
}
