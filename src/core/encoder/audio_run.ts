import { AudioConverter, convertedShape } from "../../audio/audio_converter.ts";
import { AUDIO_FORMAT_FLOAT_PLANAR, type AudioData, channelCount } from "../../audio/audio_format.ts";
import type { Subscription } from "../../base/callback.ts";
import { LIMITS } from "../../base/limits.ts";
import type { AudioStreamParameters, CodedPacket } from "../../media/packet.ts";
import { EncoderRun } from "./encoder_run.ts";

const USUAL_FRAME_SIZE = 1024;

/**
 * Encodes a mix for one output. Packets of sound overlap and ignore the edges of frames, so a shared stream
 * could start, pause and end only to within a packet. One of its own does so to the sample.
 */
export class AudioRun extends EncoderRun {
  frameSize = USUAL_FRAME_SIZE;
  #converter!: AudioConverter;
  #priming = 0;
  #block: Float32Array[] = [];
  #filled = 0;
  #queued = 0;
  #encoded = 0;

  get timebase(): number {
    return this.#converter.to.samples_per_sec;
  }

  get parameters(): AudioStreamParameters {
    const { frameSize, timebase: sampleRate } = this;
    const channels = channelCount(this.#converter.to.speakers);
    return { ...this.common, kind: "audio", sampleRate, channels, frameSize, priming: this.#priming };
  }

  protected subscribe(): Subscription {
    const mixer = this.encoder.audio!;
    const mixed = {
      samples_per_sec: mixer.sampleRate,
      format: AUDIO_FORMAT_FLOAT_PLANAR,
      speakers: mixer.speakers,
    };
    const wanted = { ...mixed };
    this.worker.ask((info, state) => {
      info.get_audio_info?.(state, wanted);
      this.frameSize = info.get_frame_size?.(state) || USUAL_FRAME_SIZE;
      this.#priming = info.get_priming_samples?.(state) ?? 0;
    });
    if (!Number.isInteger(this.frameSize) || this.frameSize < 0) {
      throw new Error(`its frame size is ${this.frameSize}`);
    }
    this.#converter = new AudioConverter(mixed, convertedShape(mixed, wanted));
    return mixer.subscribe(this.encoder.mix, (sound) => {
      const index = this.core.loop.nextFrame;
      this.step(index, () => this.#take(sound, index));
    });
  }

  protected arrived(): Promise<void> {
    return Promise.resolve();
  }

  protected flush(): void {
    if (this.#filled > 0) void this.#send();
    void this.worker.enqueue(async () => {
      if (this.#encoded > 0) this.#deliver(await this.worker.packets((info, state) => info.flush?.(state)));
    });
  }

  #take({ data, frames }: AudioData, index: number): Promise<void> | undefined {
    if (!this.taps.values().some(({ coverage }) => coverage.covers(index))) return;
    // Sound is never skipped, for it is small and a gap is heard.
    if (this.#queued - this.#encoded > LIMITS.encoderQueueSeconds * this.timebase) {
      throw new Error(`it has fallen ${LIMITS.encoderQueueSeconds} s behind`);
    }
    const planes = this.#converter.toFloats(data, frames);
    let job: Promise<void> | undefined;
    for (let at = 0; at < planes[0].length;) {
      if (this.#filled === 0) this.#block = planes.map(() => new Float32Array(this.frameSize));
      const count = Math.min(planes[0].length - at, this.frameSize - this.#filled);
      planes.forEach((plane, i) => this.#block[i].set(plane.subarray(at, at + count), this.#filled));
      at += count;
      if ((this.#filled += count) === this.frameSize) job = this.#send();
    }
    return job;
  }

  #send(): Promise<void> {
    const [block, filled, pts] = [this.#block, this.#filled, this.#queued];
    const frames = this.worker.info.flush ? filled : this.frameSize;
    this.#queued += filled;
    this.#filled = 0;
    return this.worker.enqueue(async () => {
      const data = this.#converter.pack(block.map((plane) => plane.subarray(0, frames)));
      const input = {
        data,
        linesize: data.map((plane) => plane.byteLength),
        frames,
        pts,
        keyframe: true,
        regions: [],
      };
      this.#encoded += filled;
      this.#deliver(await this.worker.packets((info, state) => info.encode(state, input)));
    });
  }

  #deliver(packets: CodedPacket[]): void {
    this.readExtraData();
    for (const packet of packets) {
      const duration = Math.max(0, Math.min(this.frameSize, this.#encoded - packet.pts));
      for (const tap of this.taps) tap.deliver({ ...packet, keyframe: true }, duration);
    }
  }
}
