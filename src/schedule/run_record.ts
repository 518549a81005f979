/** How a run stands. An `"interrupted"` one goes on if a scheduler or a worker takes it up in time. */
export type RunStatus = "running" | "interrupted" | "done" | "partial" | "failed" | "missed";

/** One file of a run. Times are milliseconds since 1970. */
export interface RunPart {
  /** Its absolute path, on the machine that made it. */
  path: string;
  /** When its first frame was due. */
  started: number;
  /** When it was finished. */
  ended?: number;
  /** Its size, once it is finished. */
  bytes?: number;
  /** When it was last written to. Retention spares a file that has changed since. */
  modified?: number;
  /** The name of the worker that made it. */
  worker?: string;
  /** When retention deleted it. */
  deleted?: number;
}

/** What became of one slot of a task. Times are milliseconds since 1970. */
export interface Run {
  /** The same for this slot on every scheduler. */
  id: string;
  /** The task's name. */
  task: string;
  /** The calendar event's title. */
  title?: string;
  /** The slot's start, without padding. */
  start: number;
  /** The slot's end, without padding. */
  end: number;
  /** How it stands. */
  status: RunStatus;
  /** How many processes have been started for it. */
  attempts: number;
  /** Its files, in order. */
  parts: RunPart[];
  /** The last thing that went wrong. */
  error?: string;
}

export function isSettled({ status }: Run): boolean {
  return status !== "running" && status !== "interrupted";
}

/** Settles a run whose slot has passed while nobody attended to it. */
export function abandon(run: Run, cause: string): void {
  run.status = run.parts.length > 0 ? "partial" : run.error ? "failed" : "missed";
  run.error ??= cause;
}

/** A run as programs get it, with ISO 8601 instants and a plain list of its files. */
export function runAsJson(run: Run): object {
  const instant = (time?: number): string | undefined =>
    time === undefined ? undefined : new Date(time).toISOString();
  return {
    ...run,
    start: instant(run.start),
    end: instant(run.end),
    files: filesOf(run),
    parts: run.parts.map(({ path, started, ended, bytes, worker, deleted }) => (
      { path, started: instant(started), ended: instant(ended), bytes, worker, deleted: instant(deleted) }
    )),
  };
}

export function filesOf({ parts }: Run): string[] {
  return parts.filter((part) => !part.deleted).map((part) => part.path);
}
