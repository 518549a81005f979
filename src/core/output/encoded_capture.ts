import type { Track } from "../../media/mux/muxer.ts";
import type { encoder_packet } from "../../media/packet.ts";
import type { EncoderTap, PacketSink } from "../encoder/encoder_tap.ts";
import type { Capture } from "./capture.ts";
import { OBS_OUTPUT_AUDIO, OBS_OUTPUT_VIDEO } from "./constants.ts";
import { Interleaver } from "./interleaver.ts";
import type { OutputMedia } from "./output_media.ts";

/** The packets of an output's encoders, as one interleaved stream. */
export class EncodedCapture implements Capture {
  readonly #taps: { index: number; tap: EncoderTap }[] = [];
  readonly #interleaver: Interleaver;
  #cancelled = false;

  /** `kinds` has the bits for video and audio. Capture begins with the frame `from`. */
  constructor(media: OutputMedia, kinds: number, from: number, sink: PacketSink) {
    const encoders = [
      ...kinds & OBS_OUTPUT_VIDEO ? [media.videoEncoder].entries() : [],
      ...kinds & OBS_OUTPUT_AUDIO ? media.audioEncoders.entries() : [],
    ].flatMap(([index, encoder]) => encoder ? [{ index, encoder }] : []);
    this.#interleaver = new Interleaver(encoders.length, (packet) => this.#cancelled || sink.packet(packet));
    const failed = (message: string): void => {
      this.#interleaver.flush();
      if (!this.#cancelled) sink.failed(message);
    };
    try {
      encoders.forEach(({ index, encoder }, position) => {
        const packet = (packet: encoder_packet): void => {
          packet.track_idx = index;
          this.#interleaver.push(position, packet);
        };
        this.#taps.push({ index, tap: encoder.attach({ packet, failed }, from) });
      });
    } catch (thrown) {
      this.cancel();
      throw thrown;
    }
  }

  get tracks(): Track[] {
    return this.#taps.map(({ index, tap }) => ({ index, parameters: tap.parameters }));
  }

  get opened(): Promise<boolean> {
    return Promise.all(this.#taps.map(({ tap }) => tap.opened)).then((all) => all.every(Boolean));
  }

  pause(index: number): void {
    for (const { tap } of this.#taps) tap.pause(index);
  }

  resume(index: number): void {
    for (const { tap } of this.#taps) tap.resume(index);
  }

  async finish(index: number): Promise<void> {
    await Promise.all(this.#taps.map(({ tap }) => tap.finish(index)));
    this.#interleaver.flush();
  }

  cancel(): void {
    this.#cancelled = true;
    for (const { tap } of this.#taps) tap.cancel();
  }
}
