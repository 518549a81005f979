import { LIMITS } from "../../base/limits.ts";
import { defineFilter, type SourceType } from "../../core/source/define.ts";
import type { Source } from "../../core/source/source.ts";
import { OBS_SOURCE_ASYNC_VIDEO } from "../../core/source/source_flags.ts";
import type { SourceFrame } from "../../core/source/source_frame.ts";

/** The settings of `async_delay_filter`. */
export interface VideoDelaySettings {
  /** Up to 20000. */
  delay_ms?: number;
  /** Delays the sound too. Without this only the picture is late, which is what mends lip sync. */
  delay_audio?: boolean;
}

const LONGEST_MS = 20_000;
/** Containers round timestamps to milliseconds. */
const ROUNDING = 1e6;

const bytesOf = ({ data }: SourceFrame): number => data.reduce((sum, plane) => sum + plane.byteLength, 0);

class VideoDelay {
  /** In nanoseconds. */
  delay = 0;
  delaysSound = false;
  #frames: SourceFrame[] = [];
  #bytes = 0;

  constructor(readonly source: Source) {}

  /** Takes a frame, and gives the newest that has waited long enough. */
  exchange(frame: SourceFrame): SourceFrame | null {
    if (frame.timestamp < (this.#frames.at(-1)?.timestamp ?? -Infinity)) this.clear();
    if (this.#bytes + bytesOf(frame) <= LIMITS.delayedFrameBytes) {
      this.#frames.push(frame);
      this.#bytes += bytesOf(frame);
    } else {
      this.source.fail(
        `Cannot hold over ${LIMITS.delayedFrameBytes} bytes, so frames are skipped: shorten the delay`,
      );
    }
    let due: SourceFrame | null = null;
    while (this.#frames[0]?.timestamp + this.delay <= frame.timestamp + ROUNDING) {
      due = this.#frames.shift()!;
      this.#bytes -= bytesOf(due);
    }
    return due;
  }

  clear(): void {
    [this.#frames, this.#bytes] = [[], 0];
  }
}

/** Shows the frames of a camera, a stream or a file late. */
export const videoDelayFilter: SourceType<VideoDelaySettings> = defineFilter<VideoDelaySettings, VideoDelay>({
  id: "async_delay_filter",
  name: "Video delay",
  output_flags: OBS_SOURCE_ASYNC_VIDEO,
  properties: {
    delay_ms: { type: "int", label: "Delay", min: 0, max: LONGEST_MS, suffix: " ms" },
    delay_audio: { type: "bool", label: "Delay the sound too" },
  },
  create: (source) => new VideoDelay(source),
  update(state, { delay_ms = 0, delay_audio = false }) {
    state.delay = 1e6 * Math.max(0, Math.min(delay_ms, LONGEST_MS));
    state.delaysSound = delay_audio;
    state.source.recover();
  },
  filter_remove: (state) => state.clear(),
  filter_video: (state, frame) => state.exchange(frame),
  filter_audio: ({ delay, delaysSound }, audio) =>
    delaysSound ? { ...audio, timestamp: audio.timestamp + delay } : audio,
});
