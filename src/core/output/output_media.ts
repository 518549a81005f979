import { type AudioShape, MAX_AUDIO_MIXES } from "../../audio/audio_format.ts";
import { log } from "../../base/log.ts";
import { Refusal } from "../../base/refusal.ts";
import type { FrameShape } from "../../media/frame.ts";
import { type encoder_packet, OBS_ENCODER_VIDEO } from "../../media/packet.ts";
import type { Mixer } from "../audio/mixer.ts";
import type { Encoder } from "../encoder/encoder.ts";
import { core } from "../running.ts";
import type { VideoFeed } from "../video_feed.ts";
import * as bits from "./constants.ts";
import type { Output } from "./output.ts";
import { OutputError } from "./output_error.ts";

/** What an output is fed by: encoders, or for a raw output a canvas and the mixer. */
export class OutputMedia {
  /** The mixes that a raw output takes, a bit for each. One that has a single track takes the lowest. */
  mixers = 1;
  /** How a raw output wants its pictures. It counts from the next start. */
  videoConversion: Partial<FrameShape> = {};
  /** How a raw output wants its sound. It counts from the next start. */
  audioConversion: Partial<AudioShape> = {};
  #video: VideoFeed | null | undefined;
  #audio: Mixer | null = core().audio;
  #videoEncoder: Encoder | null = null;
  readonly #audioEncoders: (Encoder | null)[] = Array(MAX_AUDIO_MIXES).fill(null);
  #size: { width: number; height: number } | null = null;

  /**
   * Each output has one.
   * @ignore
   */
  constructor(private readonly output: Output) {}

  /** Where its pictures come from: its encoder's canvas, or else the main one unless another is set. */
  get video(): VideoFeed | null {
    return this.#videoEncoder?.video ??
      (this.#video === undefined ? core().canvases.main.video : this.#video);
  }

  set video(feed: VideoFeed | null) {
    this.#video = feed;
  }

  /** Where its sound comes from. */
  get audio(): Mixer | null {
    return this.#audio;
  }

  set audio(mixer: Mixer | null) {
    this.#audio = mixer;
  }

  /** The encoder of its pictures. */
  get videoEncoder(): Encoder | null {
    return this.#videoEncoder;
  }

  set videoEncoder(encoder: Encoder | null) {
    this.#videoEncoder = this.#exchange(this.#videoEncoder, encoder, "video");
    if (this.#size) this.#scaleEncoder();
  }

  /** The encoder of each audio track. */
  get audioEncoders(): readonly (Encoder | null)[] {
    return this.#audioEncoders;
  }

  /** All its encoders, that of the video first. */
  get encoders(): Encoder[] {
    return [this.#videoEncoder, ...this.#audioEncoders].filter((encoder) => encoder !== null);
  }

  /** The mixes that a raw output takes. */
  get mixes(): number[] {
    const all = [...this.#audioEncoders.keys()].filter((mix) => this.mixers & 1 << mix);
    return this.output.flags & bits.OBS_OUTPUT_MULTI_TRACK ? all : [all[0] ?? 0];
  }

  /**
   * How a raw output gets its pictures: its conversion, or else its preferred size.
   * @ignore
   */
  get rawConversion(): Partial<FrameShape> {
    return { ...this.#size, ...this.videoConversion };
  }

  /** The size of its pictures: 0 by 0 if it has none. */
  get size(): { width: number; height: number } {
    const { flags } = this.output;
    const { width = 0, height = 0 } = !(flags & bits.OBS_OUTPUT_VIDEO)
      ? {}
      : flags & bits.OBS_OUTPUT_ENCODED
      ? this.#videoEncoder ?? {}
      : { ...this.video?.shape, ...this.rawConversion };
    return { width, height };
  }

  /**
   * The bits for video and audio of what it is fed with.
   * @ignore
   */
  get available(): number {
    const encoded = this.output.flags & bits.OBS_OUTPUT_ENCODED;
    const video = encoded ? this.#videoEncoder : this.video;
    const audio = encoded ? this.#audioEncoders.some(Boolean) : this.#audio;
    return (video ? bits.OBS_OUTPUT_VIDEO : 0) | (audio ? bits.OBS_OUTPUT_AUDIO : 0);
  }

  /** Sets the encoder of an audio track, 0 to 5. */
  setAudioEncoder(encoder: Encoder | null, track = 0): void {
    const tracks = this.output.flags & bits.OBS_OUTPUT_MULTI_TRACK ? MAX_AUDIO_MIXES : 1;
    if (!Number.isInteger(track) || track < 0 || track >= tracks) {
      throw new Refusal(`Cannot set audio track ${track} of ${this.output}: its last is ${tracks - 1}`);
    }
    this.#audioEncoders[track] = this.#exchange(this.#audioEncoders[track], encoder, "audio");
  }

  /** The size that its pictures are scaled to, by its encoder if it has one. */
  get preferredSize(): { width: number; height: number } | null {
    return this.#size;
  }

  set preferredSize(size: { width: number; height: number } | null) {
    this.#assertIdle("size");
    this.#size = size && { ...size };
    this.#scaleEncoder();
  }

  /**
   * Of the bits for video and audio, those that both the type and `flags` have. 0 asks for all.
   * @ignore
   */
  kinds(flags: number): number {
    return this.output.flags & bits.OBS_OUTPUT_AV & (flags & bits.OBS_OUTPUT_AV || bits.OBS_OUTPUT_AV);
  }

  /**
   * Whether a file or a connection can begin with this packet: a keyframe, or without video, the first track.
   * @ignore
   */
  isEntryPoint(packet: encoder_packet, kinds: number = this.available): boolean {
    return kinds & bits.OBS_OUTPUT_VIDEO
      ? packet.type === OBS_ENCODER_VIDEO && packet.keyframe
      : packet.track_idx === this.#audioEncoders.findIndex(Boolean);
  }

  /**
   * Throws unless a capture of these kinds can begin.
   * @ignore
   */
  assertReady(flags: number): void {
    const { output } = this;
    const refusal = (cause: string): Refusal => new Refusal(`Cannot start ${output}: ${cause}`);
    const missing = this.kinds(flags) & ~this.available;
    const encoded = output.flags & bits.OBS_OUTPUT_ENCODED;
    if (missing) {
      throw refusal(
        `it has no ${missing & bits.OBS_OUTPUT_VIDEO ? "video" : "audio"}${encoded ? " encoder" : ""}`,
      );
    }
    if (output.flags & bits.OBS_OUTPUT_SERVICE && !output.service) throw refusal("it has no service");
    for (const encoder of this.encoders) {
      if (!(this.kinds(flags) & (encoder.kind === "video" ? bits.OBS_OUTPUT_VIDEO : bits.OBS_OUTPUT_AUDIO))) {
        continue;
      }
      encoder.assertReady();
      const codecs = output.info?.[`encoded_${encoder.kind}_codecs`]?.toLowerCase().split(";");
      if (!codecs || codecs.includes(encoder.codec.toLowerCase())) continue;
      const cause = `it cannot carry ${encoder.codec}, only ${codecs.join(", ")}`;
      throw new OutputError(bits.OBS_OUTPUT_UNSUPPORTED, refusal(cause).message);
    }
  }

  /**
   * Lets go of the encoders.
   * @ignore
   */
  close(): void {
    for (const encoder of this.encoders) encoder.drop();
    this.#videoEncoder = null;
    this.#audioEncoders.fill(null);
  }

  #exchange(old: Encoder | null, next: Encoder | null, kind: Encoder["kind"]): Encoder | null {
    if (old === next) return old;
    this.#assertIdle(`${kind} encoder`);
    const refusal = (cause: string): Refusal =>
      new Refusal(`Cannot give ${next} to ${this.output}: ${cause}`);
    if (!(this.output.flags & bits.OBS_OUTPUT_ENCODED)) throw refusal("it takes raw data");
    if (next && next.kind !== kind) throw refusal(`it is no ${kind} encoder`);
    next?.hold();
    old?.drop();
    return next;
  }

  #scaleEncoder(): void {
    const encoder = this.#videoEncoder;
    if (encoder?.active) {
      log.warning(`The ${this.output} cannot have the size it prefers: ${encoder} is running`);
    } else if (encoder) encoder.scaledSize = this.#size;
  }

  #assertIdle(what: string): void {
    if (this.output.active) throw new Refusal(`Cannot change the ${what} of ${this.output}: it is running`);
  }
}
