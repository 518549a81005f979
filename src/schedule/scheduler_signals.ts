import type { Run, RunPart } from "./run_record.ts";

/** The signals of a scheduler, with their parameters. Each `run` is a copy, as it stood then. */
export interface SchedulerSignals {
  /** A run has been taken up: its warm-up begins, or it goes on after an interruption. */
  run_start: { run: Run };
  /** A run has begun a file. */
  part_start: { run: Run; part: RunPart };
  /** Something has gone wrong with a run. Unless it has ended, it goes on or is retried. */
  run_error: { run: Run; message: string };
  /** A run is over: done, partial, failed or missed. */
  run_end: { run: Run };
  /** Retention has deleted a file. */
  file_delete: { path: string };
  /** An edit is in force. */
  reload: { tasks: string[] };
  /** An edit is broken, and the old plan stays in force. */
  reload_error: { message: string };
}

export const SCHEDULER_SIGNALS: ReadonlySet<keyof SchedulerSignals> = new Set([
  "run_start",
  "part_start",
  "run_error",
  "run_end",
  "file_delete",
  "reload",
  "reload_error",
]);
