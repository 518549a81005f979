import type { Frame, FrameColor, FrameShape } from "../frame.ts";
import type { CodedPacket, obs_encoder_roi } from "../packet.ts";

/** FFmpeg's options by name, as its command line takes them. */
export type CodecOptions = Record<string, string | number>;

/** All that it takes to open one of FFmpeg's video encoders. Timestamps count frames. */
export interface VideoPlan {
  kind: "video";
  /** FFmpeg's name for it. */
  encoder: string;
  options: CodecOptions;
  shape: FrameShape;
  frameRate: { num: number; den: number };
  /** The pixel format that it is given. Frames are repacked if theirs is another. */
  format: string;
  /** Where frames are uploaded, if it cannot read main memory. */
  device?: { type: string; path: string };
}

/** All that it takes to open one of FFmpeg's audio encoders. Timestamps count samples. */
export interface AudioPlan {
  kind: "audio";
  encoder: string;
  options: CodecOptions;
  sampleRate: number;
  /** FFmpeg's name for the speakers. */
  layout: string;
  /** The sample format that it is given. */
  format: string;
  /** Samples that it puts before the first true one. */
  priming: number;
}

export type CodecPlan = VideoPlan | AudioPlan;

/** A picture, or some blocks of sound with an array for each channel. */
export interface CodecInput {
  pts: number;
  content: Frame | readonly Float32Array[];
  /** How many frames in a row show the picture; 1 unless given. The rest holds for each of them. */
  count?: number;
  keyframe?: boolean;
  regions?: readonly obs_encoder_roi[];
}

/** What an encoder tells of its stream. */
export interface CodecHeader {
  extraData: Uint8Array;
  reorderDelay: number;
  tag?: string;
}

/** An open encoder, in the shim or in a child process. Each call must settle before the next, but `close`. */
export interface CodecSession {
  /** Known no later than the first packet. */
  readonly header: CodecHeader | undefined;
  /** Returns the packets that are ready, which are often those of earlier input. */
  encode(input: CodecInput): Promise<CodedPacket[]>;
  /** Returns all the rest. After this it can only be closed. */
  drain(): Promise<CodedPacket[]>;
  /** Changes options in place, if this kind of session can. */
  set?(options: CodecOptions): void;
  close(): Promise<void>;
}

/** The options that tag a stream with its colour. */
export function colorOptions({ matrix, fullRange, transfer }: FrameColor): CodecOptions {
  const sdr = matrix === "601" ? "smpte170m" : "bt709";
  return {
    color_range: fullRange ? "pc" : "tv",
    colorspace: matrix === "2020" ? "bt2020nc" : sdr,
    color_primaries: matrix === "2020" ? "bt2020" : sdr,
    color_trc: { srgb: sdr, pq: "smpte2084", hlg: "arib-std-b67" }[transfer],
  };
}
