import type { Output } from "./output.ts";
import type { OutputRun } from "./output_run.ts";

/** How an output is doing. The counts are those of its present run, or else of its last. */
export interface OutputStatistics {
  /** The seconds that it has captured, less its pauses. A reconnection without a delay begins at 0 again. */
  readonly seconds: number;
  /** The pictures that it has been given. */
  readonly frames: number;
  /** The pictures that it has dropped for a slow network. */
  readonly droppedFrames: number;
  /** The bytes of media that it has written or sent. */
  readonly bytes: number;
  /** How backed up it is, from 0 to 1. */
  readonly congestion: number;
  /** How long connecting took, or -1. */
  readonly connectTimeMs: number;
  /** The seconds by which it is delayed now. */
  readonly delay: number;
}

export function measure(output: Output, run: OutputRun | undefined): OutputStatistics {
  return {
    seconds: run?.seconds ?? 0,
    frames: run?.frames ?? 0,
    droppedFrames: output.call("get_dropped_frames") ?? 0,
    bytes: output.call("get_total_bytes") ?? 0,
    congestion: Math.min(1, Math.max(0, output.call("get_congestion") || 0)),
    connectTimeMs: output.call("get_connect_time_ms") ?? -1,
    delay: run?.flow?.delay?.seconds ?? 0,
  };
}
