import type { Frame } from "../frame.ts";

/** A stretch of a stream, in nanoseconds from the start of its file. */
export interface Timed {
  time: number;
  duration: number;
}

/** A decoded picture: upright, with square pixels. Whoever gets it releases its frame. */
export interface Picture extends Timed {
  frame: Frame;
}

/** A block of decoded sound, with an array for each channel of one of the engine's speaker layouts. */
export interface Sound extends Timed {
  data: Float32Array[];
  sampleRate: number;
}

/** What each kind of track gives. */
export interface Decoded {
  video: Picture;
  audio: Sound;
}

export type TrackKind = keyof Decoded;

/** What a player must know of a file. Times are in nanoseconds, and 0 stands for unknown. */
export interface FileFacts {
  duration: number;
  /** Whether the duration is only a guess from the bitrate. */
  estimated: boolean;
  /** How many pictures it has. */
  frames: number;
  /** Where the container says that the sound ends. What an encoder padded it with follows. */
  soundEnd: number;
  has: Record<TrackKind, boolean>;
}

export interface DecodeOptions {
  /** Decodes on the GPU where that is possible. */
  hardware?: boolean;
  /** Overrides the range that the video is tagged with. */
  fullRange?: boolean;
  /** Alpha is multiplied in after the curve is undone. */
  linearAlpha?: boolean;
  /** How many times faster than usual it will be played. */
  speed?: number;
  /** Options of FFmpeg's demuxers, protocols and decoders, as in `key=value key=value`. */
  ffmpegOptions?: string;
}

/**
 * One stream of a file. Picture and sound are read apart, so that neither piles up while the other is sought,
 * however the file interleaves them.
 */
export interface Track<Item> extends AsyncDisposable {
  readonly facts: FileFacts;
  /** The next item, or undefined at the end. One call runs at a time. */
  read(): Promise<Item | undefined>;
}

/** Gives back what an item holds. */
export function discard(item: Picture | Sound): void {
  if ("frame" in item) item.frame.release();
}
