import { environment } from "../../base/environment.ts";
import type { Order } from "../order.ts";

/** What a scheduled script is told. Times are milliseconds since 1970, with padding. */
export interface ScheduledRun {
  /** The task's name. */
  task: string;
  /** The calendar event's title. */
  title?: string;
  /** When the recording is due to begin. After a failure, that is in the past. */
  start: number;
  /** When the scheduler finishes the script's outputs and ends it. */
  end: number;
  /** The absolute path to record to. */
  output: string;
}

/** The run that this process was started for, or undefined if no scheduler started it. */
export function scheduledRun(): ScheduledRun | undefined {
  const [task, title, start, end, output] = ["TASK", "TITLE", "START", "END", "OUTPUT"]
    .map((name) => environment(`SHOWRUNNER_${name}`));
  if (!task || !start || !end || !output) return undefined;
  return { task, title, start: Date.parse(start), end: Date.parse(end), output };
}

/** The variables that `scheduledRun` reads. They also reach the programs that a script starts. */
export function environmentFor({ task, title = "", from, until, output }: Order): Record<string, string> {
  return {
    SHOWRUNNER_TASK: task,
    SHOWRUNNER_TITLE: title.replaceAll("\0", ""),
    SHOWRUNNER_START: new Date(from).toISOString(),
    SHOWRUNNER_END: new Date(until).toISOString(),
    SHOWRUNNER_OUTPUT: output,
  };
}
