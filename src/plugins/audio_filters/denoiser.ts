import type { AudioData } from "../../audio/audio_format.ts";
import { AudioQueue } from "../../audio/audio_queue.ts";
import { Planes } from "../../audio/planes.ts";
import { Resampler } from "../../audio/resampler.ts";

/** Takes the noise out of one channel, a frame of fixed size at a time. Its output is one frame late. */
export interface ChannelDenoiser {
  readonly sampleRate: number;
  readonly frameSize: number;
  /** Changes a frame in place. `floor` is the least gain, for methods that have one. */
  denoise(frame: Float32Array, floor: number): void;
  close?(): void;
}

/** Far more than ever waits: under a frame stays behind from each block. */
const BACKLOG = 2 ** 26;

/** Runs blocks of any size and rate through a denoiser for each channel, at a constant delay. */
export class Denoiser {
  readonly #input = new AudioQueue(BACKLOG);
  readonly #output = new AudioQueue(BACKLOG);
  readonly #block = new Planes();
  readonly #frame = new Planes();
  readonly #there: Resampler;
  readonly #back: Resampler;
  /** In nanoseconds: one frame to fill a frame, and one within the method. */
  readonly #delay: number;

  constructor(readonly channels: readonly ChannelDenoiser[], readonly sampleRate: number) {
    const [{ frameSize, sampleRate: ownRate }] = channels;
    this.#there = new Resampler(channels.length, sampleRate, ownRate);
    this.#back = new Resampler(channels.length, ownRate, sampleRate);
    const reserve = Math.ceil(frameSize * sampleRate / ownRate);
    this.#output.write(0, this.#block.silent(channels.length, reserve), reserve);
    this.#delay = Math.round(2 * frameSize / ownRate * 1e9);
  }

  /** Changes a block in place, and dates it back by the delay. */
  apply(audio: AudioData, floor: number): void {
    const { channels } = this;
    const [input, output] = [this.#input, this.#output];
    const block = this.#block.sized(channels.length, audio.frames);
    for (let channel = 0; channel < block.length; channel++) {
      for (let i = 0; i < audio.frames; i++) block[channel][i] = audio.data[channel][i];
    }
    const resampled = this.#there.process(block);
    input.write(input.end, resampled, resampled[0].length);
    const frame = this.#frame.sized(channels.length, channels[0].frameSize);
    while (input.length >= frame[0].length) {
      input.take(input.start, frame);
      for (let channel = 0; channel < frame.length; channel++) {
        channels[channel].denoise(frame[channel], floor);
      }
      const denoised = this.#back.process(frame);
      output.write(output.end, denoised, denoised[0].length);
    }
    output.take(output.start, block);
    for (let channel = 0; channel < block.length; channel++) audio.data[channel].set(block[channel]);
    audio.timestamp -= this.#delay;
  }

  /** Frees what the methods hold. */
  close(): void {
    for (const channel of this.channels) channel.close?.();
  }
}
