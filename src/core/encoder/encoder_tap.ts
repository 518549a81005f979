import type { encoder_packet, StreamParameters } from "../../media/packet.ts";

/** Where an encoder sends an output's packets. */
export interface PacketSink {
  /** Takes the next packet, which is its own to keep. */
  packet(packet: encoder_packet): void;
  /** Hears that the encoder could not open, threw, died or hung. No packet follows. */
  failed(message: string): void;
}

/**
 * One output's share of an encoder. Its timestamps start at 0 and leave out its pauses.
 * Indices are those of the loop's frames, and must not lie in the past.
 */
export interface EncoderTap {
  /** Whether the encoder opened. It never rejects. */
  readonly opened: Promise<boolean>;
  /** What a muxer must know. It is complete from the first packet on. */
  readonly parameters: StreamParameters;
  /** Leaves out the frames from this one on. */
  pause(index: number): void;
  /** Takes in the frames from this one on. */
  resume(index: number): void;
  /** Resolves when all packets of earlier frames are delivered, or the encoder has failed. */
  finish(index: number): Promise<void>;
  /** Ends at once, without what is on its way. */
  cancel(): void;
}
