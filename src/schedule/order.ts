import { outputPath } from "./plan/output_pattern.ts";
import type { RetentionRule, Slot, Subject, Task } from "./plan/plan.ts";
import type { Run } from "./run_record.ts";

const WARM_UP_MS = 15_000;

/**
 * All that another process or machine needs to record one slot. Times are milliseconds since 1970.
 * @ignore
 */
export interface Order {
  id: string;
  task: string;
  title?: string;
  subject: Subject;
  folder: string;
  /** The path of the first part. */
  output: string;
  /** Whether the task names an output, which its script must then write. */
  outputWanted: boolean;
  /** When the recording begins and ends, with padding. */
  from: number;
  until: number;
  /** When a script is loaded. */
  loadAt: number;
  label?: string;
  minFree?: number;
  retention?: RetentionRule;
}

/**
 * Carries out orders, here or on workers.
 * @ignore
 */
export interface Runner extends AsyncDisposable {
  /** Whether a run that is still warming up can be called off. */
  readonly cancels: boolean;
  /** Updates `run` and calls `changed` until it is settled, or `signal` aborts. The slot may have passed. */
  run(order: Order, run: Run, signal: AbortSignal, changed: () => void): Promise<void>;
  /** Whether this scheduler is the first to ask for `key`, of all that share the runs. */
  claim(key: string): Promise<boolean>;
}

export function slotId({ name }: Task, { start, uid }: Slot): string {
  return `${name}@${new Date(start).toISOString()}${uid ? `#${uid}` : ""}`;
}

/** When a slot's process is started. */
export function launchTime(task: Task, slot: Slot): number {
  // A script's process needs time to start, however late the script itself is loaded.
  const warmUp = task.subject.script ? WARM_UP_MS + (task.warmUp ?? 0) : task.warmUp ?? WARM_UP_MS;
  return slot.start - task.before - warmUp;
}

export function orderFor(task: Task, slot: Slot): Order {
  const { name, subject, folder, label, minFree, retention } = task;
  const from = slot.start - task.before;
  return {
    id: slotId(task, slot),
    task: name,
    title: slot.title,
    subject,
    folder,
    output: outputPath(task, slot),
    outputWanted: task.output !== undefined,
    from,
    until: slot.end + task.after,
    loadAt: from - (task.warmUp ?? 0),
    label,
    minFree,
    retention,
  };
}
