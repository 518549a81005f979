import { LIMITS } from "../base/limits.ts";
import { Refusal } from "../base/refusal.ts";

/** How many mixes, or tracks, there are. */
export const MAX_AUDIO_MIXES = 6;
/** The most channels that a speaker layout has. */
export const MAX_AUDIO_CHANNELS = 8;
/** The size of libobs's blocks of sound. Here a block lasts one video frame, so read its `frames`. */
export const AUDIO_OUTPUT_FRAMES = 1024;

/** No sample format. In a conversion, it leaves the format as it is. */
export const AUDIO_FORMAT_UNKNOWN = 0;
/** Unsigned bytes, the channels interleaved. */
export const AUDIO_FORMAT_U8BIT = 1;
/** Signed 16-bit integers, the channels interleaved. */
export const AUDIO_FORMAT_16BIT = 2;
/** Signed 32-bit integers, the channels interleaved. */
export const AUDIO_FORMAT_32BIT = 3;
/** 32-bit floats, the channels interleaved. */
export const AUDIO_FORMAT_FLOAT = 4;
/** Unsigned bytes, a plane for each channel. */
export const AUDIO_FORMAT_U8BIT_PLANAR = 5;
/** Signed 16-bit integers, a plane for each channel. */
export const AUDIO_FORMAT_16BIT_PLANAR = 6;
/** Signed 32-bit integers, a plane for each channel. */
export const AUDIO_FORMAT_32BIT_PLANAR = 7;
/** 32-bit floats, a plane for each channel. The mixer works in this format. */
export const AUDIO_FORMAT_FLOAT_PLANAR = 8;

/** No speaker layout. In a conversion, it leaves the layout as it is. */
export const SPEAKERS_UNKNOWN = 0;
/** One channel. */
export const SPEAKERS_MONO = 1;
/** Left and right. */
export const SPEAKERS_STEREO = 2;
/** Left, right and bass. */
export const SPEAKERS_2POINT1 = 3;
/** Left, right, centre and rear. */
export const SPEAKERS_4POINT0 = 4;
/** Left, right, centre, bass and rear. */
export const SPEAKERS_4POINT1 = 5;
/** Left, right, centre, bass, rear left and rear right. */
export const SPEAKERS_5POINT1 = 6;
/** The channels of 5.1, then side left and side right. */
export const SPEAKERS_7POINT1 = 8;

/** All about sound but its samples: `audio_convert_info`. */
export interface AudioShape {
  /** The sample rate, in hertz. */
  readonly samples_per_sec: number;
  /** An `AUDIO_FORMAT_*`. */
  readonly format: number;
  /** A `SPEAKERS_*`. */
  readonly speakers: number;
}

/** A plane of samples in any format. */
export type Samples = Uint8Array | Int16Array | Int32Array | Float32Array;

/** A block of sound: `audio_data` and `obs_audio_data`. */
export interface AudioData<Plane extends Samples = Float32Array> {
  /** A plane for each channel, or one for all in an interleaved format. */
  data: Plane[];
  /** How many samples each channel has. */
  frames: number;
  /** When the first sample is due, in nanoseconds. */
  timestamp: number;
}

/** Sound as a source hands it over: `obs_source_audio`. */
export interface SourceSound extends AudioShape {
  /** The planes, as typed arrays of the format or as their bytes. */
  readonly data: readonly ArrayBufferView[];
  /** How many samples each channel has. */
  readonly frames: number;
  /** When the first sample is due, in nanoseconds on the source's own clock. */
  readonly timestamp: number;
}

/** How many channels a `SPEAKERS_*` has: 0 for an unknown one. */
export function channelCount(speakers: number): number {
  return Number.isInteger(speakers) && speakers > 0 && speakers <= 8 && speakers !== 7 ? speakers : 0;
}

/** Whether an `AUDIO_FORMAT_*` has a plane for each channel. */
export function isPlanar(format: number): boolean {
  return format >= AUDIO_FORMAT_U8BIT_PLANAR;
}

/** The size of one sample of an `AUDIO_FORMAT_*`: 0 for an unknown one. */
export function bytesPerSample(format: number): number {
  return SAMPLE_BYTES[format] ?? 0;
}

const SAMPLE_BYTES = [0, 1, 2, 4, 4, 1, 2, 4, 4];

/** Refuses a shape that no sound may have. `action` completes "Cannot ...". */
export function checkAudioShape(action: string, { samples_per_sec, format, speakers }: AudioShape): void {
  const { lowestSampleRate: lowest, highestSampleRate: highest } = LIMITS;
  if (!Number.isInteger(samples_per_sec) || samples_per_sec < lowest || samples_per_sec > highest) {
    throw new Refusal(
      `Cannot ${action}: the sample rate is ${samples_per_sec}, but must be ${lowest} to ${highest} Hz`,
    );
  }
  if (!bytesPerSample(format)) throw new Refusal(`Cannot ${action}: ${format} is no AUDIO_FORMAT_* constant`);
  if (!channelCount(speakers)) throw new Refusal(`Cannot ${action}: ${speakers} is no SPEAKERS_* layout`);
}
