import { Refusal } from "../../base/refusal.ts";
import { suggestion } from "../../base/suggestion.ts";

export function isTimeZone(name: string): boolean {
  try {
    return wallTime(0, name).timeZoneId !== "";
  } catch {
    return false;
  }
}

export function checkTimeZone(name: string): string {
  if (isTimeZone(name) && /^[a-z]/i.test(name)) return name;
  const hint = suggestion(name, Intl.supportedValuesOf("timeZone")) || ': name it as in "Europe/Berlin"';
  throw new Refusal(`the time zone "${name}" is unknown${hint}`);
}

export function wallTime(instant: number, zone: string): Temporal.ZonedDateTime {
  return Temporal.Instant.fromEpochMilliseconds(Math.round(instant)).toZonedDateTimeISO(zone);
}

/** When the clocks of a zone show a time: the first time if they repeat it, and right after if they skip it. */
export function instantOf(wall: Temporal.PlainDateTime, zone: string): number {
  const time = wall.toZonedDateTime(zone, { disambiguation: "earlier" });
  const skipped = !time.toPlainDateTime().equals(wall);
  return (skipped ? time.getTimeZoneTransition("next")! : time).epochMilliseconds;
}

/** Reads an ISO 8601 date and time, which is in `zone` unless it has an offset or names its own. */
export function parseInstant(text: string, zone: string): number {
  // Temporal would read a plain time and pass over the zone in its brackets.
  const [, time, named] = /^([^[]*)(?:\[!?([^\]=]*)\])?/.exec(text)!;
  try {
    if (/[T ].*[Z+-]/i.test(time)) return Temporal.Instant.from(text).epochMilliseconds;
    return instantOf(Temporal.PlainDateTime.from(text), named ?? zone);
  } catch {
    throw new Refusal(`"${text}" is not a date and time: write it as 2027-03-02T09:00`);
  }
}

/** For a time of day such as `18:00`: gives its first occurrence after an instant. */
export function nextTimeOfDay(text: string, zone: string): (after: number) => number {
  const match = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/.exec(text.replace(/^24:00$/, "0:00"));
  if (!match) throw new Refusal(`"${text}" is not a time of day: write it as 18:00`);
  const time = { hour: Number(match[1]), minute: Number(match[2]), second: Number(match[3] ?? 0) };
  return (after) => {
    const today = wallTime(after, zone).toPlainDate().toPlainDateTime(time);
    const instant = instantOf(today, zone);
    return instant > after ? instant : instantOf(today.add({ days: 1 }), zone);
  };
}
