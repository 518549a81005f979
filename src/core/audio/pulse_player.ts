import { AUDIO_FORMAT_FLOAT, type AudioShape, channelCount } from "../../audio/audio_format.ts";
import { SamplePacker } from "../../audio/sample_conversion.ts";
import { FFmpegProcess } from "../../media/ffmpeg.ts";
import { SPEAKER_LAYOUTS } from "../../media/speaker_layouts.ts";

/** What PulseAudio buffers, in milliseconds. It must outlast a step. */
const DEVICE_BUFFER = 100;
/** Seconds of sound that may wait for the pipe. More is left out, as a monitor must not fall behind. */
const BACKLOG = 0.25;

/** An FFmpeg process that plays sound on a PulseAudio sink. */
export class PulsePlayer {
  readonly channels: number;
  readonly #process: FFmpegProcess;
  readonly #writer: WritableStreamDefaultWriter<Uint8Array>;
  readonly #packer = new SamplePacker(AUDIO_FORMAT_FLOAT);
  #waitingFrames = 0;
  #closed = false;

  /** `failed` is called if the process ends by itself. */
  constructor(sink: string, private readonly shape: AudioShape, failed: (cause: string) => void) {
    this.channels = channelCount(shape.speakers);
    this.#process = new FFmpegProcess("ffmpeg", [
      ...["-probesize", "32", "-analyzeduration", "1", "-f", "f32le", "-ar", `${shape.samples_per_sec}`],
      ...["-ch_layout", SPEAKER_LAYOUTS[this.channels], "-i", "pipe:0", "-c:a", "pcm_f32le", "-f", "pulse"],
      ...(sink === "default" ? [] : ["-device", sink]),
      ...["-name", "Showrunner", "-buffer_duration", `${DEVICE_BUFFER}`, "Monitor"],
    ]);
    this.#writer = this.#process.stdin.getWriter();
    this.#process.exited.then(({ errors }) => {
      if (!this.#closed) failed(errors.split("\n")[0].replace(/^\[.*?\] /, "") || "FFmpeg ended");
    });
  }

  /** Queues a block. */
  play(planes: Float32Array[]): void {
    const frames = planes[0].length;
    if (this.#waitingFrames > BACKLOG * this.shape.samples_per_sec) return;
    this.#waitingFrames += frames;
    const bytes = new Uint8Array(this.#packer.pack(planes)[0].slice().buffer);
    // A write fails only when the process has ended, which is reported once, above.
    this.#writer.write(bytes).then(() => this.#waitingFrames -= frames, () => {});
  }

  /** Ends the process. */
  async close(): Promise<void> {
    this.#closed = true;
    this.#writer.releaseLock();
    await this.#process[Symbol.asyncDispose]();
  }
}
