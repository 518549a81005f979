import type { Schedule } from "../schedule.ts";
import { mergeSorted } from "./merge_sorted.ts";
import type { Plan } from "./plan.ts";
import { ScheduleSource } from "./schedule_source.ts";

/** A slot that is to come. Times are milliseconds since 1970, without padding. */
export interface PlannedSlot {
  /** The task's name. */
  task: string;
  /** The calendar event's title. */
  title?: string;
  /** When it starts. */
  start: number;
  /** When it ends. */
  end: number;
}

/** Checks a schedule, and lists the first `count` slots that start at `from` or later. It runs nothing. */
export async function nextSlots(
  schedule: string | URL | Schedule,
  count: number,
  from: number = Date.now(),
): Promise<PlannedSlot[]> {
  return slotsOfPlan(await new ScheduleSource(schedule).read(), count, from);
}

export function slotsOfPlan({ tasks }: Plan, count: number, from: number): PlannedSlot[] {
  const sequences = tasks.map(({ name, slots }) =>
    Iterator.from(slots(from)).filter(({ start }) => start >= from)
      .map(({ start, end, title }) => ({ task: name, start, end, ...title === undefined ? {} : { title } }))
  );
  return mergeSorted(sequences, ({ start }) => start).take(count).toArray();
}
