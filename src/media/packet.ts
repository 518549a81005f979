import type { FrameColor } from "./frame.ts";

/** An encoder or a packet of sound. */
export const OBS_ENCODER_AUDIO = 0;
/** An encoder or a packet of pictures. */
export const OBS_ENCODER_VIDEO = 1;

/** The priority of a picture on which no other depends. */
export const OBS_NAL_PRIORITY_DISPOSABLE = 0;
/** The priority of a picture on which only a few neighbours depend. */
export const OBS_NAL_PRIORITY_LOW = 1;
/** The priority of a picture on which all depend until the next keyframe. */
export const OBS_NAL_PRIORITY_HIGH = 2;
/** The priority of a keyframe, and of sound. */
export const OBS_NAL_PRIORITY_HIGHEST = 3;

/** One encoded picture or block of sound. Its bytes never change, so it may be kept without a copy. */
export interface encoder_packet {
  /** The encoded bytes. H.264 and HEVC are in Annex B form. */
  data: Uint8Array;
  /** The length of `data`. */
  size: number;
  /** When it is shown, in the time base, from the start of its output. */
  pts: number;
  /** When it is decoded, in the time base. The first few may be below 0. */
  dts: number;
  /** How long it lasts, in the time base. */
  duration: number;
  /** A unit of time is `timebase_num / timebase_den` seconds. The engine's packets always have 1 here. */
  timebase_num: number;
  /** The sample rate, or the numerator of the frame rate. */
  timebase_den: number;
  /** `OBS_ENCODER_VIDEO` or `OBS_ENCODER_AUDIO`. */
  type: number;
  /** Whether decoding can start here. */
  keyframe: boolean;
  /** `dts` in microseconds. */
  dts_usec: number;
  /** The engine's time that `dts` stands for, in microseconds. */
  sys_dts_usec: number;
  /** An `OBS_NAL_PRIORITY_*`: how much depends on this packet. */
  priority: number;
  /** If this packet is dropped, sending goes on with the next one of at least this priority. */
  drop_priority: number;
  /** Which of its output's tracks it belongs to. */
  track_idx: number;
  /** The `Encoder` that made it. */
  encoder: object | null;
}

/** What a muxer must know of any encoded stream. */
export interface CommonStreamParameters {
  /** FFmpeg's name for the format, such as "h264", "aac" or "pcm_s16le". */
  codec: string;
  /** The headers that a decoder needs first. Empty if there are none. */
  extraData: Uint8Array;
  /** Seconds in a unit of the packets' timestamps. */
  timebase: { num: number; den: number };
  /** The rate aimed for, in bits a second, or 0 if there is none. */
  bitrate: number;
}

/** What a muxer must know of encoded pictures. */
export interface VideoStreamParameters extends CommonStreamParameters {
  /** Tells it from sound. */
  kind: "video";
  /** In pixels. */
  width: number;
  /** In pixels. */
  height: number;
  /** `num` frames take `den` seconds. */
  frameRate: { num: number; den: number };
  /** The `VIDEO_FORMAT_*` that the encoder is given. */
  format: number;
  /** What the file is to be tagged with. */
  color: FrameColor;
  /** By how many frames `dts` runs behind `pts` at the start: 0 without B-frames. */
  reorderDelay: number;
  /** The four characters that name the variant in a container, where it matters, as for ProRes. */
  tag?: string;
}

/** What a muxer must know of encoded sound. */
export interface AudioStreamParameters extends CommonStreamParameters {
  /** Tells it from pictures. */
  kind: "audio";
  /** Samples a second. */
  sampleRate: number;
  /** How many channels there are. */
  channels: number;
  /** Samples in a packet. The last may have fewer. */
  frameSize: number;
  /** Samples at the start that a player drops. The first packet's `pts` is this far below 0. */
  priming: number;
}

/** What a muxer must know of an encoded stream. */
export type StreamParameters = VideoStreamParameters | AudioStreamParameters;

/** A packet as an encoder returns it. The engine fills in the rest of an {@linkcode encoder_packet}. */
export interface CodedPacket {
  /** The encoded bytes, which the encoder must not change afterwards. */
  data: Uint8Array;
  /** The `pts` of the frame that it holds. */
  pts: number;
  /** When it is decoded. By default, at `pts`. */
  dts?: number;
  /** Whether decoding can start here. Sound always can. */
  keyframe?: boolean;
}

/** A region of interest: a part of the picture that gets more of the bits, or fewer. */
export interface obs_encoder_roi {
  /** Its first row. */
  top: number;
  /** The row after its last. */
  bottom: number;
  /** Its first column. */
  left: number;
  /** The column after its last. */
  right: number;
  /** From -1, the worst quality, to 1, the best. */
  priority: number;
}
