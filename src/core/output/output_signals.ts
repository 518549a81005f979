import type { Output } from "./output.ts";

/** How an output ended. */
export interface OutputOutcome {
  /** `OBS_OUTPUT_SUCCESS`, or the stop code of its failure. */
  code: number;
  /** What went wrong, or null. */
  last_error: string | null;
}

/** The signals of an output, with their parameters. */
export interface OutputSignals {
  /** It has accepted a call to start. */
  starting: { output: Output };
  /** It is writing, or has connected. */
  start: { output: Output };
  /** It has been asked to stop. */
  stopping: { output: Output };
  /** It has stopped, and its files are whole. */
  stop: { output: Output } & OutputOutcome;
  /** It has begun to capture. */
  activate: { output: Output };
  /** It has ceased to capture. */
  deactivate: { output: Output };
  /** It has been paused. */
  pause: { output: Output };
  /** It has been resumed. */
  unpause: { output: Output };
  /** It has no connection, and tries again after `timeout_sec`. */
  reconnect: { output: Output; timeout_sec: number };
  /** It has a connection again. */
  reconnect_success: { output: Output };
  /** Of recordings only: a new part has begun. */
  file_changed: { next_file: string };
  /** Of replay buffers only: a replay is whole. */
  saved: { path: string };
  /** Of replay buffers only: a replay could not be saved, and the buffer is kept. */
  save_failed: { message: string };
}

/** Those that every output has. */
export const OUTPUT_SIGNALS: ReadonlySet<string> = new Set<keyof OutputSignals>([
  "starting",
  "start",
  "stopping",
  "stop",
  "activate",
  "deactivate",
  "pause",
  "unpause",
  "reconnect",
  "reconnect_success",
]);
