import { LIMITS } from "../../base/limits.ts";
import { byteCount, type Frame } from "../../media/frame.ts";
import type { SourceTimeline } from "./timeline.ts";

/** Containers round timestamps to the millisecond, which must not cost a frame its step. */
const ROUNDING = 1e6;

/** A frame and when it is due. */
export interface TimedFrame {
  frame: Frame;
  /** In engine time. */
  timestamp: number;
  /** As the source stamped it. */
  sourceTimestamp: number;
}

/** A source's frames, waiting for their turn. When it is full, the oldest goes and the next is due at once. */
export class FrameQueue {
  readonly #frames: TimedFrame[] = [];
  #bytes = 0;
  #overflowed = false;

  constructor(private readonly timeline: SourceTimeline) {
    timeline.onFlush(() => this.clear());
  }

  /** How many frames wait. */
  get length(): number {
    return this.#frames.length;
  }

  /** Adds a frame, and takes over the caller's reference. It replaces those that were due after it. */
  push(frame: Frame, sourceTimestamp: number): void {
    const frames = this.#frames;
    const timestamp = this.timeline.placeFrame(sourceTimestamp);
    while (frames.length > 0 && frames.at(-1)!.timestamp > timestamp) this.#out(frames.pop()!).release();
    frames.push({ frame, timestamp, sourceTimestamp });
    this.#bytes += byteCount(frame);
    while (
      frames.length > LIMITS.queuedFrames || (frames.length > 1 && this.#bytes > LIMITS.queuedFrameBytes)
    ) {
      this.#out(frames.shift()!).release();
      this.#overflowed = true;
    }
  }

  /** The newest frame that is due at engine `time`, with its reference. Older ones are released. */
  take(time: number): TimedFrame | undefined {
    let newest: TimedFrame | undefined;
    while (this.#overflowed || this.#frames[0]?.timestamp <= time + ROUNDING) {
      this.#overflowed = false;
      newest?.frame.release();
      this.#out(newest = this.#frames.shift()!);
    }
    return newest;
  }

  /** Releases every frame. */
  clear(): void {
    for (const waiting of this.#frames.splice(0)) this.#out(waiting).release();
    this.#overflowed = false;
  }

  #out({ frame }: TimedFrame): Frame {
    this.#bytes -= byteCount(frame);
    return frame;
  }
}
