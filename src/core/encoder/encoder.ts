import { MAX_AUDIO_MIXES } from "../../audio/audio_format.ts";
import { messageOf } from "../../base/log.ts";
import { Owner } from "../../base/owner.ts";
import { Refusal } from "../../base/refusal.ts";
import type { Properties } from "../../data/properties.ts";
import { Settings } from "../../data/settings.ts";
import { checkPictureSize } from "../../media/frame.ts";
import { OBS_ENCODER_VIDEO } from "../../media/packet.ts";
import { pixelLayout } from "../../media/pixel_layout.ts";
import { VIDEO_FORMAT_NONE } from "../../media/video_format.ts";
import type { Mixer } from "../audio/mixer.ts";
import { core } from "../running.ts";
import type { RegisteredType } from "../type_registry.ts";
import { TypedObject } from "../typed_object.ts";
import type { VideoFeed } from "../video_feed.ts";
import type { obs_encoder_info } from "./encoder_info.ts";
import type { EncoderTap, PacketSink } from "./encoder_tap.ts";
import { RATE_SETTINGS } from "./rate_settings.ts";
import { EncoderRegions } from "./regions.ts";
import { Runs } from "./runs.ts";

/** Turns a canvas or a mix into packets, for any number of outputs. It runs while one of them does. */
export class Encoder extends TypedObject<obs_encoder_info, Record<never, never>> {
  /** Milliseconds of real time after which a call into the codec counts as hung. */
  timeout = 10_000;
  /** Its regions of interest. */
  readonly regions: EncoderRegions = new EncoderRegions(
    this,
    () => this.#runs.changeRegions(this.regions.all),
  );
  /** Which mix it takes, from 0, if it encodes sound. */
  readonly mix: number;
  readonly #runs: Runs = new Runs(this, core());
  readonly #type: RegisteredType<obs_encoder_info>;
  #name: string;
  #video: VideoFeed | null = null;
  #audio: Mixer | null = null;
  #scaledSize: { width: number; height: number } | null = null;
  #preferredFormat = VIDEO_FORMAT_NONE;

  private constructor(kind: Encoder["kind"], id: string, name: string, settings: object | null, mix: number) {
    const type = core().encoderTypes.get(id);
    if (kindOf(type.info) !== kind) {
      throw new Refusal(`Cannot make the ${kind} encoder "${name}": "${id}" encodes ${kindOf(type.info)}`);
    }
    if (!Number.isInteger(mix) || mix < 0 || mix >= MAX_AUDIO_MIXES) {
      throw new Refusal(`Cannot encode mix ${mix}: there are 0 to ${MAX_AUDIO_MIXES - 1}`);
    }
    super(
      "encoder",
      id,
      type,
      settings instanceof Settings ? settings : Settings.from(settings ?? {}),
      new Set(),
    );
    [this.#type, this.mix] = [type, mix];
    this.#name = core().encoders.add(this, name);
  }

  /** Makes an encoder of the main canvas. */
  static video(id: string, name: string, settings: object | null = null): Encoder {
    const encoder = new Encoder("video", id, name, settings, 0);
    encoder.video = core().canvases.main.video ?? null;
    return encoder;
  }

  /** Makes an encoder of one of the mixes. */
  static audio(id: string, name: string, settings: object | null = null, mix = 0): Encoder {
    const encoder = new Encoder("audio", id, name, settings, mix);
    encoder.audio = core().audio;
    return encoder;
  }

  /** Its name. One that is taken gets a number. */
  get name(): string {
    return this.#name;
  }

  set name(wanted: string) {
    this.assertUsable();
    this.#name = core().encoders.add(this, wanted);
  }

  /** The definition of its type. */
  override get info(): obs_encoder_info {
    return this.#type.info;
  }

  /** What it encodes. */
  get kind(): "video" | "audio" {
    return kindOf(this.info);
  }

  /** What it makes, such as "h264". */
  get codec(): string {
    return this.info.codec;
  }

  /** Whether an output is using it. */
  get active(): boolean {
    return this.#runs.newest !== undefined;
  }

  /** The frames that it encodes. */
  get video(): VideoFeed | null {
    return this.#video;
  }

  set video(feed: VideoFeed | null) {
    this.#checkChange("the video", "video");
    this.#video = feed;
  }

  /** The mixer whose sound it encodes. */
  get audio(): Mixer | null {
    return this.#audio;
  }

  set audio(mixer: Mixer | null) {
    this.#checkChange("the audio", "audio");
    this.#audio = mixer;
  }

  /** The size that frames are scaled to, or null for that of the canvas. */
  get scaledSize(): { readonly width: number; readonly height: number } | null {
    return this.#scaledSize;
  }

  set scaledSize(size: { readonly width: number; readonly height: number } | null) {
    this.#checkChange("the size", "video");
    if (size) checkPictureSize("an encoded picture", size.width, size.height);
    this.#scaledSize = size && { ...size };
  }

  /** The `VIDEO_FORMAT_*` that frames are converted to, if the type takes it. It counts from the next start. */
  get preferredFormat(): number {
    return this.#preferredFormat;
  }

  set preferredFormat(format: number) {
    if (format !== VIDEO_FORMAT_NONE) pixelLayout(format);
    this.#preferredFormat = format;
  }

  /** The width of the encoded picture, or 0 for sound. */
  get width(): number {
    return (this.#runs.video?.shape ?? this.#scaledSize ?? this.#video?.shape)?.width ?? 0;
  }

  /** The height of the encoded picture, or 0 for sound. */
  get height(): number {
    return (this.#runs.video?.shape ?? this.#scaledSize ?? this.#video?.shape)?.height ?? 0;
  }

  /** The rate of the encoded sound, or 0 for pictures. */
  get sampleRate(): number {
    return this.#runs.audio?.timebase ?? this.#audio?.sampleRate ?? 0;
  }

  /** Samples in each packet while it runs, and else 0. */
  get frameSize(): number {
    return this.#runs.audio?.frameSize ?? 0;
  }

  /** The stream's headers, once it runs and knows them. */
  get extraData(): Uint8Array | null {
    const data = this.#runs.newest?.extraData;
    return data?.length ? data : null;
  }

  /** How many frames it has skipped since it last started, because it could not keep up. */
  get skippedFrames(): number {
    return this.#runs.skippedFrames;
  }

  /** Describes its settings, if its type does. */
  override properties(): Properties | null {
    return this.#type.properties(this.#runs.newest?.worker.state ?? null, this.settings);
  }

  /** Changes some settings. While it runs, its type is given them before the next frame. */
  update(changes: object | null = null): void {
    this.assertUsable();
    const next = this.settings.clone();
    next.apply(Settings.from(changes ?? {}));
    const reason = this.active && this.info.lacks?.bitrateChange;
    if (reason && RATE_SETTINGS.some((key) => next.getDouble(key) !== this.settings.getDouble(key))) {
      throw new Refusal(`Cannot change the rate of the ${this} while it runs: ${reason}`);
    }
    if (changes !== this.settings) this.settings.apply(Settings.from(changes ?? {}));
    this.#runs.update(next);
  }

  /** Asks for a keyframe at the next frame, or at the one with this index. */
  requestKeyframe(index?: number): void {
    this.#runs.requestKeyframe(index);
  }

  /**
   * Refuses if it has nothing to encode.
   * @ignore
   */
  assertReady(): void {
    this.assertUsable();
    if (this.#video ?? this.#audio) return;
    throw new Refusal(`Cannot start the ${this}: it has no ${this.kind}; use obs_encoder_set_${this.kind}`);
  }

  /**
   * Sends `sink` the packets from one of the loop's frames on, and starts the encoder if need be.
   * @ignore
   */
  attach(sink: PacketSink, from: number): EncoderTap {
    this.assertReady();
    try {
      return this.#runs.joinable().add(sink, from);
    } catch (thrown) {
      throw new Refusal(`Cannot start the ${this}: ${messageOf(thrown)}`, { cause: thrown });
    }
  }

  /**
   * Runs `work` for the script that registered its type. Unlike `guard`, it lets a failure through.
   * @ignore
   */
  runAsType<Result>(work: () => Result): Result {
    return Owner.run(this.#type.owner, work);
  }

  /** @ignore */
  protected destroy(): void {
    this.#runs.fail("it was destroyed");
    core().encoders.delete(this);
    this.signals.clear();
    this.procedures.clear();
  }

  #checkChange(what: string, kind: Encoder["kind"]): void {
    this.assertUsable();
    const problem = kind !== this.kind
      ? `it encodes ${this.kind}`
      : this.active && "it is running; stop its outputs first";
    if (problem) throw new Refusal(`Cannot change ${what} of the ${this}: ${problem}`);
  }
}

function kindOf({ type }: obs_encoder_info): Encoder["kind"] {
  return type === OBS_ENCODER_VIDEO ? "video" : "audio";
}
