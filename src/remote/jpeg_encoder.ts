import { Buffer } from "node:buffer";
import { FrameConverter } from "../graphics/frame_converter.ts";
import { FFmpegProcess } from "../media/ffmpeg.ts";
import { type Frame, type FrameShape, SRGB } from "../media/frame.ts";
import { FramePool } from "../media/frame_pool.ts";
import { VIDEO_FORMAT_RGBA } from "../media/video_format.ts";

const LONGEST_SIDE = 854;
const END_OF_IMAGE = Buffer.of(0xff, 0xd9);

/** Makes a small JPEG of one frame after another. One FFmpeg does them all, as starting it costs more than each. */
export class JpegEncoder {
  readonly #pool = new FramePool();
  #run?: { width: number; height: number; converter: FrameConverter; ffmpeg: FFmpegProcess };
  #closed = false;

  /** One at a time: await each before the next. */
  async encode(frame: Frame): Promise<Uint8Array> {
    const factor = Math.min(1, LONGEST_SIDE / Math.max(frame.width, frame.height));
    const [width, height] = [frame.width, frame.height].map((side) => 2 * Math.ceil(side * factor / 2));
    if (this.#run && (this.#run.width !== width || this.#run.height !== height)) await this.#end();
    if (this.#closed) throw new Error("Cannot encode the preview: it has stopped");
    const shape: FrameShape = { format: VIDEO_FORMAT_RGBA, width, height, color: SRGB };
    const { converter, ffmpeg } = this.#run ??= {
      width,
      height,
      ffmpeg: startFFmpeg(shape),
      converter: new FrameConverter(shape, "bilinear"),
    };
    try {
      using small = await converter.convert(frame);
      using packed = this.#pool.copy(small);
      const writer = ffmpeg.stdin.getWriter();
      await writer.write(packed.data[0]).finally(() => writer.releaseLock());
      return await readImage(ffmpeg);
    } catch (thrown) {
      await this.#end();
      throw thrown;
    }
  }

  close(): Promise<void> {
    this.#closed = true;
    return this.#end();
  }

  async #end(): Promise<void> {
    const run = this.#run;
    this.#run = undefined;
    await run?.ffmpeg[Symbol.asyncDispose]();
    run?.converter.close();
  }
}

function startFFmpeg({ width, height }: FrameShape): FFmpegProcess {
  // With probing or threads, it would hold a frame back until the next one came.
  const input = `-probesize 32 -threads 1 -f rawvideo -pix_fmt rgba -s ${width}x${height} -i pipe:0`;
  const output = "-threads 1 -pix_fmt yuvj420p -c:v mjpeg -q:v 4 -flush_packets 1 -f image2pipe pipe:1";
  return new FFmpegProcess("ffmpeg", `${input} ${output}`.split(" "));
}

async function readImage({ stdout, exited }: FFmpegProcess): Promise<Uint8Array> {
  let image = Buffer.alloc(0);
  for await (const chunk of stdout.values({ preventCancel: true })) {
    image = Buffer.concat([image, chunk]);
    if (image.subarray(-2).equals(END_OF_IMAGE)) return image;
  }
  throw new Error(`Cannot encode the preview: ${(await exited).errors || "FFmpeg has ended"}`);
}
