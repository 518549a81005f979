import type { Output } from "./output.ts";
import type { OutputRun } from "./output_run.ts";

/** How an output is doing. The counts are those of its present run, or else of its last. */
export class OutputStatistics {
  /** Each output has one. @ignore */
  constructor(private readonly output: Output, private readonly run: () => OutputRun | undefined) {}

  /** The seconds that it has captured so far, less its pauses; 0 when it is not capturing. */
  get seconds(): number {
    return this.run()?.flow?.position ?? 0;
  }

  /** The pictures that it has been given. */
  get frames(): number {
    return this.run()?.frames ?? 0;
  }

  /** The pictures that it has dropped for a slow network. */
  get droppedFrames(): number {
    return this.output.call("get_dropped_frames") ?? 0;
  }

  /** The bytes of media that it has written or sent. */
  get bytes(): number {
    return this.output.call("get_total_bytes") ?? 0;
  }

  /** How backed up it is, from 0 to 1. */
  get congestion(): number {
    return Math.min(1, Math.max(0, this.output.call("get_congestion") || 0));
  }

  /** How long connecting took, or -1. */
  get connectTimeMs(): number {
    return this.output.call("get_connect_time_ms") ?? -1;
  }

  /** The seconds by which it is delayed now. */
  get delay(): number {
    return this.run()?.flow?.delay?.seconds ?? 0;
  }
}
