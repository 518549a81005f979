import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { nextSlots } from "../../../mod.ts";
import { iso, scheduleFile } from "../../support/schedules.ts";

const event = (...lines) => ["BEGIN:VEVENT", ...lines, "END:VEVENT"].join("\r\n");
const calendar = (...parts) => ["BEGIN:VCALENDAR", "VERSION:2.0", ...parts, "END:VCALENDAR", ""].join("\r\n");

async function slots(content) {
  const tasks = [{ name: "hall", calendar: "hall.ics", input: "a.mkv" }];
  const { folder, path } = scheduleFile({ timezone: "Europe/Berlin", tasks });
  Deno.writeFileSync(join(folder, "hall.ics"), Buffer.from(content));
  return (await nextSlots(path, 8, Date.parse("2027-01-01")))
    .map(({ start, end, title }) => `${iso(start).slice(5)} ${(end - start) / 60_000} ${title}`);
}

Deno.test("a recurring event keeps its local time, without the dates left out, moved or cancelled", async () => {
  const york = (name, time) => `${name};TZID=America/New_York:2027${time}00`;
  const found = await slots(calendar(
    event(
      "UID:a",
      "SUMMARY:Moved",
      york("RECURRENCE-ID", "0323T1000"),
      york("DTSTART", "0301T0800"),
      "DURATION:PT30M",
    ),
    event(
      "UID:a",
      "SUMMARY:Algebra",
      york("DTSTART", "0302T1000"),
      york("DTEND", "0302T1130"),
      "RRULE:FREQ=WEEKLY;UNTIL=20270413T140000Z",
      "EXDATE:20270309T150000Z",
      "EXDATE;VALUE=DATE:20270406",
      york("RDATE", "0318T1000"),
    ),
    event(
      "UID:a",
      york("RECURRENCE-ID", "0330T1000"),
      york("DTSTART", "0330T1000"),
      "DURATION:PT1H",
      "STATUS:CANCELLED",
    ),
  ));
  assert.deepEqual(found, [
    "03-01T13:00Z 30 Moved",
    "03-02T15:00Z 90 Algebra",
    "03-16T14:00Z 90 Algebra",
    "03-18T14:00Z 90 Algebra",
    "04-13T14:00Z 90 Algebra",
  ]);
});

Deno.test("a change to this and all future occurrences moves them all", async () => {
  const found = await slots(calendar(
    event("UID:a", "SUMMARY:Early", "DTSTART:20270301T090000Z", "DURATION:PT1H", "RRULE:FREQ=DAILY;COUNT=3"),
    event(
      "UID:a",
      "SUMMARY:Late",
      "RECURRENCE-ID;RANGE=THISANDFUTURE:20270302T090000Z",
      "DTSTART:20270302T110000Z",
      "DURATION:PT2H",
    ),
  ));
  assert.deepEqual(found, ["03-01T09:00Z 60 Early", "03-02T11:00Z 120 Late", "03-03T11:00Z 120 Late"]);
});

Deno.test("an event in the hours that clocks skip and repeat runs once", async () => {
  const daily = (uid, start) =>
    event(
      `UID:${uid}`,
      `SUMMARY:${uid}`,
      `DTSTART;TZID=America/New_York:${start}`,
      "DURATION:PT1H",
      "RRULE:FREQ=DAILY;COUNT=2",
    );
  assert.deepEqual(
    await slots(calendar(daily("spring", "20270313T023000"), daily("fall", "20271106T013000"))),
    [
      "03-13T07:30Z 60 spring",
      "03-14T07:00Z 60 spring",
      "11-06T05:30Z 60 fall",
      "11-07T05:30Z 60 fall",
    ],
  );
});

Deno.test("a zone is the file's own or the schedule's, and whole days are no slots", async () => {
  const zone = "BEGIN:VTIMEZONE\r\nTZID:Campus Time\r\nBEGIN:STANDARD\r\nDTSTART:16010101T000000\r\n" +
    "TZOFFSETFROM:+0530\r\nTZOFFSETTO:+0530\r\nEND:STANDARD\r\nEND:VTIMEZONE";
  const content = calendar(
    zone,
    event("UID:a", "SUMMARY:Größe", "DTSTART;TZID=Campus Time:20270302T100000", "DURATION:PT1H"),
    event("UID:b", "SUMMARY:Floating", "DTSTART:20270302T100000", "DURATION:PT1H"),
    event("UID:c", "SUMMARY:Together", "DTSTART:20270302T090000Z", "DURATION:PT1H"),
    event("UID:d", "SUMMARY:Holiday", "DTSTART;VALUE=DATE:20270303", "RRULE:FREQ=YEARLY"),
    event("UID:e", "SUMMARY:Reminder", "DTSTART:20270304T090000Z", "RRULE:FREQ=DAILY"),
  );
  const expected = ["03-02T04:30Z 60 Größe", "03-02T09:00Z 60 Floating", "03-02T09:00Z 60 Together"];
  assert.deepEqual(await slots(content), expected);
  assert.deepEqual(await slots(Buffer.from(`\ufeff${content}`, "utf16le")), expected);
  assert.deepEqual(await slots(Buffer.from(content, "latin1")), expected);
});

Deno.test("a calendar that cannot be followed is refused, with the cause", async () => {
  const unzoned = calendar(event("UID:a", "DTSTART;TZID=Mars:20270302T100000", "DURATION:PT1H"));
  await assert.rejects(slots(unzoned), /task "hall", field "calendar": .*time zone "Mars" is unknown/);
  await assert.rejects(slots("<html>"), /hall\.ics": it does not begin with BEGIN:VCALENDAR/);
  await assert.rejects(slots(unzoned.slice(0, 60)), /cannot read the calendar/);
});
