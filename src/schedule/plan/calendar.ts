import type ICAL from "npm:ical.js@2.2.1";
import { fileProblem } from "../../base/file_problem.ts";
import { messageOf } from "../../base/log.ts";
import { Refusal } from "../../base/refusal.ts";
import { readDocument } from "../../base/text_file.ts";
import { mergeSorted } from "./merge_sorted.ts";
import type { Slot, Timing } from "./plan.ts";
import { instantOf, isTimeZone } from "./zoned_time.ts";

type Library = typeof ICAL;

/** A rule ends after this many occurrences in a row that give no slot, or it might be searched for ever. */
const MOST_DROPPED = 2000;

/** The slots of an iCalendar file's events. A time that names no zone is in `zone`. */
export function readCalendar(ical: Library, path: string, zone: string): Timing {
  let content: string;
  try {
    content = readDocument(path);
  } catch (thrown) {
    throw new Refusal(`cannot read "${path}": ${fileProblem(thrown)}`);
  }
  try {
    if (!/^\s*BEGIN:VCALENDAR/i.test(content)) throw new Error("it does not begin with BEGIN:VCALENDAR");
    const parsed = ical.parse(content.trimStart());
    const calendars: unknown[][] = typeof parsed[0] === "string" ? [parsed] : parsed;
    const events = calendars.flatMap((each) => withNamedZones(ical, each).getAllSubcomponents("vevent"));
    const families = Map.groupBy(events, (event) => event.getFirstPropertyValue("uid") ?? event);
    const timings = [...families.values()].flatMap((family) =>
      family.flatMap((event) => timingsOf(ical, event, family, zone))
    );
    return (after) => withoutRepeats(mergeSorted(timings.map((each) => each(after)), ({ start }) => start));
  } catch (thrown) {
    throw new Refusal(`cannot read the calendar "${path}": ${messageOf(thrown)}`);
  }
}

/** Many calendars name a zone without describing it, which ical.js would silently take for local time. */
function withNamedZones(ical: Library, parsed: unknown[]): ICAL.Component {
  const calendar = new ical.Component(parsed);
  const described = calendar.getTimeZoneByID.bind(calendar);
  calendar.getTimeZoneByID = (tzid) => {
    const zone = isTimeZone(tzid)
      ? Object.assign(new ical.Timezone({ tzid }), {
        utcOffset: (time: ICAL.Time) => plain(time).toZonedDateTime(tzid).offsetNanoseconds / 1e9,
      })
      : described(tzid);
    if (!zone) throw new Error(`the time zone "${tzid}" is unknown, and the file does not describe it`);
    return zone;
  };
  return calendar;
}

function plain({ year, month, day, hour, minute, second }: ICAL.Time): Temporal.PlainDateTime {
  return Temporal.PlainDateTime.from({ year, month, day, hour, minute, second });
}

function isCancelled(event: ICAL.Component): boolean {
  return String(event.getFirstPropertyValue("status")).toUpperCase() === "CANCELLED";
}

/** One timing for the event's listed dates, and one for each of its rules. `family` shares its UID. */
function timingsOf(
  ical: Library,
  component: ICAL.Component,
  family: ICAL.Component[],
  zone: string,
): Timing[] {
  const instant = (time: ICAL.Time): number => {
    const name = time.zone.tzid === "floating" ? zone : time.zone.tzid;
    return isTimeZone(name) ? instantOf(plain(time), name) : 1000 * time.toUnixTime();
  };
  const values = <Value>(of: ICAL.Component, name: string): Value[] =>
    of.getAllProperties(name).flatMap((property) => property.getValues());

  const changes = component.hasProperty("recurrence-id")
    ? []
    : family.filter((each) => each.hasProperty("recurrence-id"));
  const event = new ical.Event(component, { exceptions: changes, strictExceptions: false });
  if (!event.startDate) throw new Error(`the event "${event.summary ?? event.uid}" has no start`);
  // An event of whole days is a holiday or a note, rather than something to record.
  if (event.startDate.isDate || isCancelled(component)) return [];
  // A changed occurrence is an event of the family too, and is planned as that.
  const left = [
    ...values<ICAL.Time>(component, "exdate"),
    ...changes.flatMap((each) => values<ICAL.Time>(each, "recurrence-id")),
  ];
  const leftOut = new Set(left.map((time) => time.isDate ? time.toString() : instant(time)));

  const slotsAt = (date: ICAL.Time | ICAL.Period): Slot[] => {
    const time = date instanceof ical.Period ? date.start : date;
    if (leftOut.has(instant(time)) || leftOut.has(time.toString().slice(0, 10))) return [];
    const { item, startDate } = changes.length > 0
      ? event.getOccurrenceDetails(time)
      : { item: event, startDate: time };
    const length = date instanceof ical.Period
      ? 1000 * date.getDuration().toSeconds()
      : item.component.hasProperty("dtend")
      ? instant(item.endDate) - instant(item.startDate)
      : 1000 * item.duration.toSeconds();
    const start = instant(startDate);
    if (isCancelled(item.component) || length <= 0) return [];
    return [{
      start,
      end: start + length,
      title: item.summary ?? undefined,
      uid: event.uid ?? event.summary,
    }];
  };

  const listed = [event.startDate, ...values<ICAL.Time | ICAL.Period>(component, "rdate")]
    .flatMap(slotsAt).sort((a, b) => a.start - b.start);
  const ruled = values<ICAL.Recur>(component, "rrule").map((rule): Timing => {
    // A rule that ical.js cannot follow is to throw now, while the schedule is checked.
    rule.iterator(event.startDate).next();
    return function* (after) {
      const times = rule.iterator(event.startDate);
      for (let time = times.next(), dropped = 0; time && dropped < MOST_DROPPED; time = times.next()) {
        const [slot] = slotsAt(time.clone());
        dropped = slot ? 0 : dropped + 1;
        if (slot && slot.end > after) yield slot;
      }
    };
  });
  return [(after) => listed.filter(({ end }) => end > after), ...ruled];
}

/** An event's first date is also its rule's first. */
function* withoutRepeats(slots: Iterable<Slot>): Generator<Slot> {
  let together: Slot[] = [];
  for (const slot of slots) {
    if (together[0]?.start !== slot.start) together = [];
    if (together.some(({ uid }) => uid === slot.uid)) continue;
    together.push(slot);
    yield slot;
  }
}
