import assert from "node:assert/strict";
import type { Encoder } from "../../src/core/encoder/encoder.ts";
import { core } from "../../src/core/running.ts";
import { FFmpegProcess, runFFmpeg } from "../../src/media/ffmpeg.ts";
import { NutWriter } from "../../src/media/nut/writer.ts";
import type { encoder_packet } from "../../src/media/packet.ts";
import { numberOf } from "./clips.ts";
import { range } from "./range.ts";

// FFmpeg 7.1 tells the colour of ProRes only with a frame.
const FRAME_COLOR = ["-show_entries", "frame=color_space,color_range"];
const now = () => core().loop.firstFrameFrom(core().clock.now());

/** Keeps what an encoder gives from now on, as an output would, and decodes it. */
export class Take {
  readonly packets: encoder_packet[] = [];
  readonly failure = Promise.withResolvers<string>();
  readonly from = now();
  readonly tap;
  failed?: string;

  constructor(encoder: Encoder) {
    this.tap = encoder.attach({
      packet: (packet) => this.packets.push(packet),
      failed: (message) => this.failure.resolve(this.failed = message),
    }, this.from);
  }

  /** Takes the next `ms` of an encoder. */
  static async of(encoder: Encoder, ms: number) {
    const take = new Take(encoder);
    await core().clock.sleep(ms);
    return await take.finish();
  }

  pause() {
    this.tap.pause(now());
  }

  resume() {
    this.tap.resume(now());
  }

  async finish() {
    await core().clock.hold(this.tap.finish(now()));
    assert.equal(this.failed, undefined);
    return this;
  }

  /** The frames that are keyframes. */
  get keyframes() {
    return this.packets.filter(({ keyframe }) => keyframe).map(({ pts, duration }) => pts / duration);
  }

  /** Kilobits in the packets from one second to another. */
  kilobits(from = 0, to = Infinity) {
    const within = this.packets.filter(({ pts, timebase_den }) =>
      pts >= from * timebase_den && pts < to * timebase_den
    );
    return within.reduce((sum, { size }) => sum + size, 0) / 125;
  }

  async probe() {
    const report = await runFFmpeg("ffprobe", ["-show_streams", ...FRAME_COLOR, "-of", "json", "pipe:0"], {
      input: await this.#nut().bytes(),
    });
    const { frames, streams } = JSON.parse(new TextDecoder().decode(report));
    return { ...frames[0], ...streams[0] };
  }

  /** The Y, U and V planes of each frame, as they are stored. A complaint from the decoder is a failure. */
  async planes() {
    const { width, height } = this.tap.parameters;
    const bytes = await this.#decode(
      "-fps_mode passthrough -vf scale=in_range=pc:out_range=pc,format=yuv444p -f rawvideo",
    );
    const plane = (index: number) => bytes.subarray(index * width * height, (index + 1) * width * height);
    return range(0, bytes.length / width / height / 3).map((frame) =>
      [0, 1, 2].map((i) => plane(3 * frame + i))
    );
  }

  async lumas() {
    return (await this.planes()).map(([luma]) => luma);
  }

  /** Which frames of a counting show these are, from the start of the show. */
  async numbers() {
    const { width } = this.tap.parameters;
    return (await this.lumas()).map((luma) => numberOf(luma[4 * width + 4]));
  }

  /** The first channel, without its lead-in and its padding. */
  async samples() {
    const { priming, codec } = this.tap.parameters;
    const last = this.packets.at(-1)!;
    const all = new Float32Array((await this.#decode("-af pan=mono|c0=c0 -f f32le")).buffer);
    // Opus's header tells the decoder to drop the lead-in.
    return all.subarray(codec === "opus" ? 0 : priming).subarray(0, last.pts + last.duration);
  }

  async #decode(args: string) {
    await using ffmpeg = new FFmpegProcess("ffmpeg", [
      "-i",
      "pipe:0",
      ...args.split(" "),
      "pipe:1",
    ]);
    const [bytes] = await Promise.all([
      new Response(ffmpeg.stdout).bytes(),
      this.#nut().stream().pipeTo(ffmpeg.stdin).catch(() => {}),
    ]);
    assert.deepEqual(await ffmpeg.exited, { success: true, errors: "" });
    return bytes;
  }

  #nut() {
    const { kind, timebase, reorderDelay, frameRate: _, priming = 0, ...rest } = this.tap.parameters;
    const writer = new NutWriter([{
      ...rest,
      type: kind,
      timeBase: [timebase.num, timebase.den],
      decodeDelay: reorderDelay,
    }]);
    const parts = this.packets.flatMap((packet) => [
      writer.packetHeader({ ...packet, stream: 0, pts: packet.pts + priming }),
      packet.data,
    ]);
    return new Blob([writer.header, ...parts]);
  }
}
