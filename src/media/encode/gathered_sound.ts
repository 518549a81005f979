import type { CodedPacket } from "../packet.ts";
import type { CodecSession } from "./codec_session.ts";

/** Sound waits until there is this much. A call into a codec costs the script's thread more than a block does. */
export const GATHERED_SECONDS = 0.08;

/** Hands a session its blocks of sound several at a time. */
export class GatheredSound {
  #channels: Float32Array[] = [];
  #pts = 0;
  #filled = 0;

  constructor(private readonly session: CodecSession, private readonly sampleRate: number) {}

  /** Takes the next block. None is longer than the first. */
  encode(block: readonly Float32Array[], pts: number): Promise<CodedPacket[]> | undefined {
    const { length } = block[0];
    if (this.#filled === 0) {
      const room = length * Math.ceil(GATHERED_SECONDS * this.sampleRate / length);
      [this.#channels, this.#pts] = [block.map(() => new Float32Array(room)), pts];
    }
    block.forEach((channel, i) => this.#channels[i].set(channel, this.#filled));
    this.#filled += length;
    if (this.#filled === this.#channels[0].length) return this.#send();
  }

  /** Returns all the rest. */
  async drain(): Promise<CodedPacket[]> {
    return [...this.#filled > 0 ? await this.#send() : [], ...await this.session.drain()];
  }

  #send(): Promise<CodedPacket[]> {
    const content = this.#channels.map((channel) => channel.subarray(0, this.#filled));
    this.#filled = 0;
    return this.session.encode({ pts: this.#pts, content });
  }
}
