/** A fraction, as numerator and denominator. */
export type Ratio = readonly [number, number];

interface StreamBase {
  /** FFmpeg's name for the codec, as in "h264", "aac", "pcm_f32le" or "rawvideo"; "" if it is not known. */
  codec: string;
  /** Seconds for each unit of `pts`. */
  timeBase: Ratio;
  /** What the decoder needs before the first packet. */
  extraData?: Uint8Array;
  /** The four characters that name the codec in the container. Give it only to choose a ProRes profile. */
  tag?: string;
}

export interface NutVideoStream extends StreamBase {
  type: "video";
  width: number;
  height: number;
  /** For "rawvideo", a `VIDEO_FORMAT_*`. A frame is its planes one after the other, without padding. */
  format?: number;
  /** By how many frames B-frames delay decoding. NUT carries no `dts`: a reader derives it from this. */
  decodeDelay?: number;
  /** A pixel's width to its height, where that is known. */
  pixelAspect?: Ratio;
  /** Frames a second. It is written, to spare FFmpeg a guess, and not read. */
  frameRate?: Ratio;
}

export interface NutAudioStream extends StreamBase {
  type: "audio";
  sampleRate: number;
  /** PCM samples are interleaved. */
  channels: number;
}

/** Subtitles or data, which can be read and not written. */
export interface NutOtherStream extends StreamBase {
  type: "other";
}

export type NutStream = NutVideoStream | NutAudioStream | NutOtherStream;

/** All about a packet but its bytes. */
export interface NutPacketInfo {
  /** The index of its stream. */
  stream: number;
  /** When it is presented, in its stream's time base. */
  pts: number;
  keyframe: boolean;
  size: number;
}

export interface NutPacket extends NutPacketInfo {
  data: Uint8Array;
}
