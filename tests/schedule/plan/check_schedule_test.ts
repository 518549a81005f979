import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { nextSlots } from "../../../mod.ts";
import { outputPath, partPath } from "../../../src/schedule/plan/output_pattern.ts";
import { scheduleFile } from "../../support/schedules.ts";

const good = { name: "talk", cron: "0 9 * * *", duration: "1h", input: "a.mkv" };
const refusalOf = (schedule) =>
  nextSlots(schedule, 1).then(() => assert.fail("accepted"), (error) => error.message);

Deno.test("each fault of a task is named, with the task and the field", async () => {
  const faults = [
    [{ ouput: "a.mkv" }, "ouput", /did you mean "output"/],
    [{ padding: { befor: "1m" } }, "padding.befor", /did you mean "before"/],
    [{ cron: "61 9 * * *" }, "cron", /not a cron pattern/],
    [{ cron: "0 9 30 2 *" }, "cron", /matches no day/],
    [{ at: "2027-01-01T09:00" }, "at", /cannot go with "cron"/],
    [{ cron: undefined, at: "2027-02-30T09:00" }, "at", /not a date and time/],
    [
      { cron: undefined, duration: undefined, at: "2027-01-02T09:00", until: "2027-01-01T09:00" },
      "until",
      /later/,
    ],
    [{ duration: undefined, until: "25:00" }, "until", /not a time of day/],
    [{ duration: 90 }, "duration", /needs a unit/],
    [{ duration: "0s" }, "duration", /longer than nothing/],
    [{ duration: "soon" }, "duration", /1h30m/],
    [{ timezone: "Europe/Berln" }, "timezone", /did you mean "Europe\/Berlin"/],
    [{ output: "{nmae}.mkv" }, "output", /\{nmae\} is unknown/],
    [{ output: "talk.doc" }, "output", /extension "doc" is unknown/],
    [{ script: "a.ts" }, "script", /cannot go with "input"/],
    [{ scene: "Wide" }, "scene", /needs a scene collection/],
    [{ width: 640 }, "width", /both/],
    [{ retention: { size: 5 } }, "retention.size", /500MB/],
    [{ afterRun: "rm -rf old" }, "afterRun", /a command as in/],
    [{ cron: undefined, duration: undefined, calendar: "none.ics" }, "calendar", /no such file/],
  ];
  for (const [change, field, cause] of faults) {
    const message = await refusalOf({ tasks: [{ ...good, ...change }] });
    assert.ok(message.includes(`task "talk", field "${field}": `), message);
    assert.match(message, cause);
  }
});

Deno.test("all faults of a schedule are told at once", async () => {
  const message = await refusalOf({ timezon: "UTC", tasks: [good, good, { input: "a.mkv" }, 7] });
  assert.deepEqual(message.split("\n  ").slice(1), [
    'the schedule, field "timezon": there is no such field: did you mean "timezone"?',
    'task "talk", field "name": another task has it too',
    'task 3: it needs "name"',
    'task 3: it needs "cron" or "at" or "calendar"',
    'task 3: it needs "duration" or "until"',
    "task 4: it must be an object",
  ]);
});

Deno.test("a schedule is JSON in any encoding, or a module, and a broken one names its line", async () => {
  const json = JSON.stringify({ tasks: [{ ...good, name: "Größe" }] }, null, 1).replaceAll("\n", "\r\n");
  const { folder, path } = scheduleFile({}, {
    "plan.ts": `export default ${json} as object;`,
    "none.ts": "",
  });
  Deno.writeFileSync(path, Buffer.from(`\ufeff${json}`, "utf16le"));
  for (const file of [path, join(folder, "plan.ts")]) {
    assert.equal((await nextSlots(file, 1))[0].task, "Größe");
  }
  Deno.writeTextFileSync(path, json.slice(0, 38));
  assert.match(await refusalOf(path), /plan\.json": line 4 /);
  assert.match(await refusalOf(join(folder, "none.ts")), /no default export/);
  assert.match(await refusalOf(join(folder, "absent.json")), /there is no such file/);
});

Deno.test("a pattern is filled in the task's zone, and no title leads out of its folder", () => {
  const task = { name: "a/b", zone: "Asia/Tokyo", folder: "/srv/{name}" };
  const path = (output, title) =>
    outputPath({ ...task, output }, { start: Date.parse("2027-03-01T20:05Z"), title });
  assert.equal(path(undefined), "/srv/{name}/recordings/a_b-2027-03-02-05-05-00.mkv");
  assert.equal(path("{title}.mp4", "Week 3: 微积分 {date} $&"), "/srv/{name}/Week 3- 微积分 {date} $&.mp4");
  for (const title of ["..", ".", "../../etc/x", "/etc/x", "..\\..\\x", " .. ", "a\0\nb", "長".repeat(300)]) {
    const [, , , folder, inner, file, ...rest] = path("out/{title}/{title}.mkv", title).split("/");
    assert.deepEqual([folder, file, rest], ["out", `${inner}.mkv`, []]);
    assert.ok(Buffer.byteLength(file) < 200 && !/^\.|[\\\p{Cc}]/u.test(file), file);
  }
  assert.deepEqual([1, 2].map((part) => partPath("/a.b/c.mkv", part)), ["/a.b/c.mkv", "/a.b/c-part2.mkv"]);
});
