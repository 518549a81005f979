import type { AudioShape, Samples } from "../../audio/audio_format.ts";
import type { Properties } from "../../data/properties.ts";
import type { Settings } from "../../data/settings.ts";
import type { Frame } from "../../media/frame.ts";
import type { CodedPacket, obs_encoder_roi } from "../../media/packet.ts";
import type { Encoder } from "./encoder.ts";

/** The type is kept for old settings, and is not to be offered. */
export const OBS_ENCODER_CAP_DEPRECATED = 1;
/** The type takes textures. Here every encoder is given memory. */
export const OBS_ENCODER_CAP_PASS_TEXTURE = 2;
/** The type can change its bitrate while it runs. */
export const OBS_ENCODER_CAP_DYN_BITRATE = 4;
/** The type is not for people to choose. */
export const OBS_ENCODER_CAP_INTERNAL = 8;
/** The type honours regions of interest. */
export const OBS_ENCODER_CAP_ROI = 16;

/** What an encoder is given. Its memory is valid until `encode` has returned and its promise has settled. */
export interface encoder_frame {
  /** The planes of a picture as bytes, or those of sound in its sample format. */
  data: readonly Samples[];
  /** The bytes from one row of each plane to the next. For sound, the bytes in each plane. */
  linesize: readonly number[];
  /** Samples in each channel, or 1 for a picture. */
  frames: number;
  /** From 0: in samples, or for pictures in steps of the frame rate's denominator. */
  pts: number;
  /** Asks for a keyframe, because an output starts, pauses or ends here. */
  keyframe: boolean;
  /** The regions of interest, in this picture's pixels. Where they overlap, the first counts. */
  regions: readonly obs_encoder_roi[];
  /** The picture, with its size and colour. Retain it to keep it for longer. */
  picture?: Frame;
}

/** The pictures that an encoder is given. It changes the members to ask for a conversion. */
export interface EncoderVideoInfo {
  /** A `VIDEO_FORMAT_*`. */
  format: number;
  /** In pixels. */
  width: number;
  /** In pixels. */
  height: number;
  /** A `VIDEO_RANGE_*`. */
  range: number;
  /** A `VIDEO_CS_*`. */
  colorspace: number;
}

/** The sound that an encoder is given. It changes the members to ask for a conversion. */
export type EncoderAudioInfo = { -readonly [Key in keyof AudioShape]: AudioShape[Key] };

/** What `encode` and `flush` give: no packet, one or several. */
export type EncoderResult = CodedPacket | readonly CodedPacket[] | null | undefined | void;

/** The callbacks of an encoder type that take its state. They never overlap. */
export interface EncoderCallbacks<State> {
  /** Frees the state. */
  destroy?(state: State): void | Promise<void>;
  /** Does the slow part of starting, once the conversions are settled. Frames are queued meanwhile. */
  open?(state: State): void | Promise<void>;
  /** Encodes a frame, and returns the packets that are ready. It throws or rejects on failure. */
  encode(state: State, frame: encoder_frame): EncoderResult | Promise<EncoderResult>;
  /**
   * Returns every packet that is held back, because an output ends. More pictures may follow, from a
   * keyframe. With this, the last block of sound may be short. Without it, that is filled with silence.
   */
  flush?(state: State): EncoderResult | Promise<EncoderResult>;
  /** Samples in each block of sound. 1024 by default. */
  get_frame_size?(state: State): number;
  /** Samples that an audio encoder puts before the first true one. */
  get_priming_samples?(state: State): number;
  /** The stream's headers. They must be known by the first packet. */
  get_extra_data?(state: State): Uint8Array | null | undefined;
  /** Bytes to put before each output's first picture. */
  get_sei_data?(state: State): Uint8Array | null | undefined;
  /** The four characters that name the codec's variant in a container, where it matters. */
  get_codec_tag?(state: State): string | undefined;
  /** Asks for another sample rate, format or layout. */
  get_audio_info?(state: State, info: EncoderAudioInfo): void;
  /** Asks for another pixel format, size or colour. */
  get_video_info?(state: State, info: EncoderVideoInfo): void;
}

/** A type of encoder. */
export interface obs_encoder_info<State = unknown> extends EncoderCallbacks<State> {
  /** Unique among encoder types. */
  id: string;
  /** `OBS_ENCODER_VIDEO` or `OBS_ENCODER_AUDIO`. */
  type: number;
  /** FFmpeg's name for what it makes, such as "h264". */
  codec: string;
  /** `OBS_ENCODER_CAP_*` flags. */
  caps?: number;
  /** Why it cannot do these, for the refusal that whoever asks for one gets. */
  lacks?: { regions?: string; bitrateChange?: string };
  /** Passed to the callbacks that take no state, so that types can share them. */
  type_data?: unknown;
  /** Called when the type is unregistered. */
  free_type_data?(typeData: unknown): void;
  /** The name that people see. */
  get_name?(typeData: unknown): string;
  /** Makes the state when an output starts: one for all outputs of pictures, and one for each of sound. */
  create(settings: Settings, encoder: Encoder): State | null;
  /** Takes new settings, between two frames. If it throws, that is logged and encoding goes on. */
  update?(state: State, settings: Settings): void;
  /** Sets the default settings. */
  get_defaults?(settings: Settings): void;
  /** Like `get_defaults`, with the type's data. */
  get_defaults2?(settings: Settings, typeData: unknown): void;
  /** Describes the settings. The state is null unless the encoder is running. */
  get_properties?(state: State | null): Properties | null;
  /** Like `get_properties`, with the type's data. */
  get_properties2?(state: State | null, typeData: unknown): Properties | null;
}
