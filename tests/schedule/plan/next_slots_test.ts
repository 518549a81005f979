import assert from "node:assert/strict";
import { nextSlots } from "../../../mod.ts";
import { mergeSorted } from "../../../src/schedule/plan/merge_sorted.ts";
import { iso } from "../../support/schedules.ts";

async function slots(timing, from, count) {
  const schedule = { timezone: "America/New_York", tasks: [{ name: "t", input: "a.mkv", ...timing }] };
  return (await nextSlots(schedule, count, Date.parse(from))).map(({ start, end }) =>
    `${iso(start)} ${iso(end)}`
  );
}

Deno.test("a start in the skipped hour runs once, right after it", async () => {
  for (const cron of ["30 2 * * *", "15,45 2 * * *"]) {
    const [first, second] = await slots({ cron, duration: "1h" }, "2027-03-13T12:00Z", 2);
    assert.equal(first, "2027-03-14T07:00Z 2027-03-14T08:00Z");
    assert.match(second, /^2027-03-15T06/);
  }
  assert.deepEqual(await slots({ at: "2027-03-14T02:30", duration: "1h" }, "2027-01-01", 2), [
    "2027-03-14T07:00Z 2027-03-14T08:00Z",
  ]);
});

Deno.test("a start in the repeated hour runs once, from wherever the search begins", async () => {
  const timing = { cron: "30 1 * * *", duration: "10m" };
  const next = "2027-11-08T06:30Z 2027-11-08T06:40Z";
  assert.deepEqual(await slots(timing, "2027-11-06T12:00Z", 2), [
    "2027-11-07T05:30Z 2027-11-07T05:40Z",
    next,
  ]);
  for (const from of ["05:45", "06:00", "06:15", "06:30", "06:39"]) {
    assert.deepEqual(await slots(timing, `2027-11-07T${from}Z`, 1), [next]);
  }
  assert.deepEqual(await slots({ at: "2027-11-07T01:30", duration: "10m" }, "2027-01-01", 2), [
    "2027-11-07T05:30Z 2027-11-07T05:40Z",
  ]);
});

Deno.test("a pattern for every hour leaves no gap and no overlap when clocks change", async () => {
  for (const from of ["2027-03-14T04:00Z", "2027-11-07T03:00Z"]) {
    const hour = (count) => iso(Date.parse(from) + count * 3_600_000);
    assert.deepEqual(
      await slots({ cron: "0 * * * *", duration: "1h" }, from, 6),
      Array.from({ length: 6 }, (_, count) => `${hour(count)} ${hour(count + 1)}`),
    );
  }
});

Deno.test("a duration is real time, and an until is the clock's", async () => {
  const night = (ending, day) => slots({ cron: "0 23 * * *", ...ending }, `${day}T12:00Z`, 1);
  assert.deepEqual(await night({ duration: "6h" }, "2027-03-13"), ["2027-03-14T04:00Z 2027-03-14T10:00Z"]);
  assert.deepEqual(await night({ until: "05:00" }, "2027-03-13"), ["2027-03-14T04:00Z 2027-03-14T09:00Z"]);
  assert.deepEqual(await night({ duration: "6h" }, "2027-11-06"), ["2027-11-07T03:00Z 2027-11-07T09:00Z"]);
  assert.deepEqual(await night({ until: "05:00" }, "2027-11-06"), ["2027-11-07T03:00Z 2027-11-07T10:00Z"]);
});

Deno.test("an offset or a task's own zone outranks the schedule's", async () => {
  const expected = ["2027-03-02T08:00Z 2027-03-02T09:30Z"];
  const from = "2027-03-02T08:00Z";
  assert.deepEqual(
    await slots({ at: "2027-03-02T09:00+01:00", until: "2027-03-02T09:30Z" }, from, 1),
    expected,
  );
  assert.deepEqual(
    await slots({ at: "2027-03-02 09:00", until: "10:30", timezone: "Europe/Berlin" }, from, 1),
    expected,
  );
});

Deno.test("the slots of all tasks come in the order of their starts", async () => {
  const task = (name, cron) => ({ name, cron, duration: "5h", input: "a.mkv" });
  const tasks = [task("thirds", "0 */3 * * *"), task("halves", "0 */2 * * *")];
  const found = await nextSlots({ timezone: "UTC", tasks }, 5, Date.parse("2027-01-01T01:00Z"));
  assert.deepEqual(
    found.map(({ task, start }) => `${task} ${new Date(start).getUTCHours()}`),
    ["halves 2", "thirds 3", "halves 4", "thirds 6", "halves 6"],
  );
});

Deno.test("merging sorted sequences is the same as sorting them all", () => {
  const ascending = (a, b) => a - b;
  const sequences = Array.from(
    { length: 40 },
    (_, i) => Array.from({ length: i % 7 }, (_, j) => (i * 37 + j * 101) % 53).sort(ascending),
  );
  assert.deepEqual([...mergeSorted(sequences, (x) => x)], sequences.flat().sort(ascending));
});

Deno.test("a time that names its own zone is in that zone", async () => {
  const startOf = async (at) => {
    const tasks = [{ name: "talk", at, duration: "1h", input: "clip.mkv" }];
    return new Date((await nextSlots({ timezone: "Europe/Berlin", tasks }, 1, 0))[0].start).toISOString();
  };
  assert.equal(await startOf("2027-03-02T09:00[Asia/Tokyo]"), "2027-03-02T00:00:00.000Z");
  assert.equal(await startOf("2027-03-02T09:00[Europe/Zurich]"), "2027-03-02T08:00:00.000Z");
  assert.equal(await startOf("2027-03-02T09:00+09:00[Asia/Tokyo]"), "2027-03-02T00:00:00.000Z");
  await assert.rejects(startOf("2027-03-02T09:00[Asia/Nowhere]"), /field "at"/);
});
