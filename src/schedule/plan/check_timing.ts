import { resolve } from "node:path";
import type { Packages } from "../../base/npm.ts";
import { Refusal } from "../../base/refusal.ts";
import { readCalendar } from "./calendar.ts";
import { cronStarts } from "./cron.ts";
import { duration, type Fields, text } from "./fields.ts";
import type { Task, Timing } from "./plan.ts";
import { nextTimeOfDay, parseInstant } from "./zoned_time.ts";

/** What the tasks of one schedule share while they are checked. A package is there if a task needs it. */
export interface Surroundings {
  folder: string;
  croner?: Packages["croner"];
  ical?: Packages["ical.js"]["default"];
  /** Hears of a file before it is read. */
  reading(path: string): void;
}

interface Ending {
  endOf(start: number): number;
  /** No slot is longer. */
  longest: number;
}

const LONGEST_DAY_MS = 26 * 3_600_000;

/** Reads when a task runs. */
export function checkTiming(
  fields: Fields,
  zone: string,
  { folder, croner, ical, reading }: Surroundings,
): Pick<Task, "slots" | "timingKey" | "once"> {
  const kind = fields.oneOf("cron", "at", "calendar");
  const written = kind && fields.read(kind, text);
  let slots: Timing | undefined;
  if (kind === "calendar") {
    for (const key of ["duration", "until"]) {
      if (fields.has(key)) fields.complain(key, "a calendar's events have their own ends");
    }
    if (written) {
      reading(resolve(folder, written));
      slots = fields.read(kind, () => readCalendar(ical!, resolve(folder, written), zone));
    }
  } else if (kind === "at") {
    const start = written ? fields.read(kind, () => parseInstant(written, zone)) : undefined;
    const end = checkEnding(fields, zone, start ?? -Infinity)?.endOf(start ?? 0);
    slots = (after) => end! > after ? [{ start: start!, end: end! }] : [];
  } else {
    const ending = checkEnding(fields, zone);
    const starts = written ? fields.read("cron", () => cronStarts(croner!, written, zone)) : undefined;
    slots = (after) =>
      starts!(after - ending!.longest).map((start) => ({ start, end: ending!.endOf(start) }))
        .filter(({ end }) => end > after);
  }
  return { slots: slots!, timingKey: `${kind} ${written} ${zone}`, once: kind === "at" };
}

function checkEnding(fields: Fields, zone: string, onlyStart?: number): Ending | undefined {
  const key = fields.oneOf("duration", "until");
  return key && fields.read(key, (value): Ending => {
    if (key === "duration") {
      const length = duration(value);
      if (length === 0) throw new Refusal("it must be longer than nothing");
      return { endOf: (start) => start + length, longest: length };
    }
    if (onlyStart === undefined || /^\d\d?:/.test(text(value))) {
      return { endOf: nextTimeOfDay(text(value), zone), longest: LONGEST_DAY_MS };
    }
    const end = parseInstant(text(value), zone);
    if (end <= onlyStart) throw new Refusal('it must be later than "at"');
    return { endOf: () => end, longest: end - onlyStart };
  });
}
