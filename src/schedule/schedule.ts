import type { Duration } from "../base/duration.ts";
import type { Run } from "./run_record.ts";

/** Hears of a run: a function, a command with its arguments, or the address of a webhook. */
export type Hook = ((run: Run) => unknown) | string[] | string;

/** When old recordings are deleted. Sizes are written as `"500MB"` or `"2TiB"`. */
export interface Retention {
  /** Deletes what is older than this. */
  age?: Exclude<Duration, number>;
  /** Deletes the oldest while all together are larger than this. */
  size?: string;
  /** Deletes the oldest while their disk has less than this free. */
  free?: string;
}

/** What a schedule can set for all of its tasks, and a task for itself. */
export interface TaskDefaults {
  /** A name such as `"Europe/Berlin"`; the machine's unless given. */
  timezone?: string;
  /** How much is recorded before and after each slot. */
  padding?: { before?: Exclude<Duration, number>; after?: Exclude<Duration, number> };
  /** How early the sources are opened; 15 s unless given. A script is loaded early only if this is given. */
  warmUp?: Exclude<Duration, number>;
  /** When old recordings are deleted; never unless given. */
  retention?: Retention;
  /** Nothing is recorded while the disk has less than this free, such as `"5GB"`. */
  minFree?: string;
  /** Called when a run has ended as `"done"` or `"partial"`. */
  afterRun?: Hook;
  /** Called once for a run, as soon as something of it is lost. */
  onFailure?: Hook;
}

/** Something to record, and when. It has one of `cron`, `at` and `calendar`, and `input` or `script`. */
export interface ScheduledTask extends TaskDefaults {
  /** Names it in the history. No other task may have it. */
  name: string;
  /** Its starts, as a cron pattern of five fields, or six with seconds first. */
  cron?: string;
  /** Its one start, such as `"2027-03-02T09:00"`. */
  at?: string;
  /** An iCalendar file, whose events are its slots. */
  calendar?: string;
  /** How long a slot of `cron` or `at` lasts, in real time. */
  duration?: Exclude<Duration, number>;
  /** In place of `duration`: the time of day at which it ends, or with `at` also a date and time. */
  until?: string;
  /** A media file, a stream's address or a scene collection. */
  input?: string;
  /** The scene of the collection; its current one unless given. */
  scene?: string;
  /** A script, which learns of its run from `scheduledRun()`. */
  script?: string;
  /** The file to write. It may hold `{name}`, `{date}`, `{time}` and `{title}`. */
  output?: string;
  /** The folder of an OBS profile, for the picture, the sound and the encoders. */
  profile?: string;
  /** In pixels, with `height`; the profile's or the input's unless given. */
  width?: number;
  /** In pixels, with `width`. */
  height?: number;
  /** Frames a second; the profile's or the input's unless given. */
  fps?: number;
  /** With Redis, only a worker that has this label records it. */
  label?: string;
}

/** The content of a schedule file. */
export interface Schedule extends TaskDefaults {
  /** What is recorded. */
  tasks: ScheduledTask[];
}
