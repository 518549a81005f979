import type { AudioData, Samples } from "../../audio/audio_format.ts";
import type { Settings } from "../../data/settings.ts";
import type { Frame } from "../../media/frame.ts";
import type { encoder_packet } from "../../media/packet.ts";
import type { TypeInfo } from "../type_registry.ts";
import type { VideoData } from "../video_conversion.ts";
import type { Output } from "./output.ts";

/** A picture as a raw output gets it. Its timestamp leaves out the time that the output was paused. */
export interface RawVideo extends VideoData {
  /** The same picture with its size and format. `retain` it to keep it without a copy. */
  picture: Frame;
}

/** How an output begins its capture. */
export interface CaptureOptions {
  /** `OBS_OUTPUT_VIDEO` or `OBS_OUTPUT_AUDIO` to take that kind alone. */
  flags?: number;
  /** The start is not signalled until the type calls `confirmConnection`. */
  connecting?: boolean;
}

/** A type of output: `obs_output_info`. */
export interface OutputInfo<State = unknown> extends TypeInfo<State> {
  /** `OBS_OUTPUT_*` capability bits. */
  flags: number;
  /** Makes an instance's state. Null means that it failed. */
  create(settings: Settings, output: Output): State | null;
  /**
   * Starts, and has the output begin its capture, at once or later. False or a throw means that it failed.
   * It is called again for each attempt to reconnect.
   */
  start(state: State): boolean | void | Promise<boolean | void>;
  /**
   * Stops. All data before the engine time `ts` has been delivered; 0 asks for haste. The output ends when the
   * type ends its capture, when the promise that it returns settles, or else after three seconds.
   */
  stop(state: State, ts: number): unknown;
  /** Takes a picture, unless the output is encoded. */
  raw_video?(state: State, frame: RawVideo): void;
  /** Takes sound, unless the output is encoded or has several tracks. */
  raw_audio?(state: State, audio: AudioData<Samples>): void;
  /** Takes the sound of one mix, if the output has several tracks and is not encoded. */
  raw_audio2?(state: State, mix: number, audio: AudioData<Samples>): void;
  /** Takes the packets of all tracks in the order of decoding, or null if an encoder has failed. */
  encoded_packet?(state: State, packet: encoder_packet | null): void;
  /** Hears that the output is paused or resumed. Having it counts as `OBS_OUTPUT_CAN_PAUSE`. */
  pause?(state: State, paused: boolean): void;
  /** Sets default values on `settings`, with the type's own data. */
  get_defaults2?(type_data: unknown, settings: Settings): void;
  /** The bytes written or sent since the start. */
  get_total_bytes?(state: State): number;
  /** The pictures dropped for a slow network since the start. */
  get_dropped_frames?(state: State): number;
  /** How backed up it is, from 0 to 1. */
  get_congestion?(state: State): number;
  /** How long connecting took. */
  get_connect_time_ms?(state: State): number;
  /** The video codecs that it takes, as in "h264;hevc". An encoder of another is refused. */
  encoded_video_codecs?: string;
  /** The audio codecs that it takes, as in "aac;opus". An encoder of another is refused. */
  encoded_audio_codecs?: string;
}
