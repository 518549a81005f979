import type { Hook } from "../schedule.ts";

/** One stretch of a task's time, without padding. Times are milliseconds since 1970. */
export interface Slot {
  start: number;
  end: number;
  title?: string;
  /** Tells apart the events of a calendar that start together. */
  uid?: string;
}

/** Gives the slots that end after a time, in the order of their starts. */
export type Timing = (after: number) => Iterable<Slot>;

/** What is recorded, with absolute paths. */
export interface Subject {
  input?: string;
  scene?: string;
  script?: string;
  profile?: string;
  width?: number;
  height?: number;
  fps?: number;
}

/** In milliseconds and bytes. */
export interface RetentionRule {
  age?: number;
  size?: number;
  free?: number;
  /** The tasks of one pool count together. It is a task's name, or empty for the schedule's own rule. */
  pool: string;
}

/** A task that has passed its checks. Lengths of time are milliseconds. */
export interface Task {
  name: string;
  zone: string;
  slots: Timing;
  /** Changes when the timing is edited. */
  timingKey: string;
  /** Whether it has a single slot. */
  once: boolean;
  before: number;
  after: number;
  warmUp?: number;
  subject: Subject;
  /** The folder that paths are relative to. */
  folder: string;
  output?: string;
  label?: string;
  minFree?: number;
  retention?: RetentionRule;
  afterRun?: Hook;
  onFailure?: Hook;
}

/** A schedule that has passed its checks. */
export interface Plan {
  zone: string;
  tasks: Task[];
}
