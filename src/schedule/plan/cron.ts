import { messageOf } from "../../base/log.ts";
import type { Packages } from "../../base/npm.ts";
import { Refusal } from "../../base/refusal.ts";
import { instantOf, wallTime } from "./zoned_time.ts";

/** Gives the starts of a cron pattern that come after a time. */
export function cronStarts(
  { Cron }: Packages["croner"],
  pattern: string,
  zone: string,
): (after: number) => Generator<number> {
  // Such a pattern means real hours. Any other names times on the wall, and Croner is asked for just those,
  // since it loses some of the starts in a skipped hour.
  const fields = pattern.trim().split(/\s+/);
  const everyHour = /^(\*(\/1)?|0-23|@hourly)$/.test(fields[fields.length > 5 ? 2 : 1] ?? fields[0]);
  // Parsed anew each time, because a parsed pattern holds 80 kB for its years, and a plan may have thousands.
  const next = (after: Date): Date | null =>
    new Cron(pattern, everyHour ? { timezone: zone } : { utcOffset: 0 }).nextRun(after);
  let first: Date | null;
  try {
    // Croner would take it for a date.
    if (pattern.includes(":")) throw new Error('a date and time belongs in "at"');
    first = next(new Date(0));
  } catch (thrown) {
    throw new Refusal(`"${pattern}" is not a cron pattern: ${messageOf(thrown).replace(/^\w+: /, "")}`);
  }
  if (!first) throw new Refusal(`"${pattern}" matches no day`);

  return function* (after) {
    const offset = everyHour ? 0 : wallTime(after, zone).offsetNanoseconds / 1e6;
    for (let match = next(new Date(after + offset)); match; match = next(match)) {
      const time = match.getTime();
      const start = everyHour ? time : instantOf(wallTime(time, "UTC").toPlainDateTime(), zone);
      if (start > after) yield after = start;
    }
  };
}
