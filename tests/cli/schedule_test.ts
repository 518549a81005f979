import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import version1 from "../schedule/state/history_v1.sql" with { type: "text" };
import { scheduleFile } from "../support/schedules.ts";
import { showrunner } from "../support/scripts.ts";
import { until } from "../support/until.ts";

const tasks = [
  { name: "seminar", cron: "15 10 * * TUE", duration: "90m", input: "rtsp://example.invalid/stream" },
  { name: "keynote", at: "2027-03-02T09:00", duration: "1h", input: "stage.json", scene: "Wide" },
];
const { path, state } = scheduleFile({ timezone: "Europe/Berlin", tasks });
const printed = async (...args) => (await showrunner(["schedule", path, ...args]).ended).stdout;

Deno.test("--next lists slots as a table or as JSON, and runs nothing", async () => {
  assert.deepEqual((await printed("--next", "3", "--from", "2027-03-02T09:00")).trimEnd().split("\n"), [
    "Start (Europe/Berlin)    Length  Task",
    "Tue 2027-03-02 09:00:00  1h      keynote",
    "Tue 2027-03-02 10:15:00  1h30m   seminar",
    "Tue 2027-03-09 10:15:00  1h30m   seminar",
  ]);
  assert.deepEqual(JSON.parse(await printed("--next", "1", "--from", "2027-03-02T09:00Z", "--json")), [
    { task: "seminar", start: "2027-03-02T09:15:00.000Z", end: "2027-03-02T10:45:00.000Z" },
  ]);
  assert.ok(!existsSync(state));
});

Deno.test("--history tells when, how long, which files and what went wrong", async () => {
  const { folder } = scheduleFile({});
  const database = new DatabaseSync(join(folder, "history.sqlite"));
  database.exec(version1);
  database.close();
  assert.deepEqual((await printed("--history", "--state", folder)).trimEnd().split("\n"), [
    "Start (Europe/Berlin)    Length  Recorded  Task  Status   Files and faults",
    "Mon 2027-03-01 10:00:00  1h      59m50s    news  partial  /srv/news.mkv (deleted)",
    `${" ".repeat(58)}/srv/news-part2.mkv (on hall)`,
    `${" ".repeat(58)}It was interrupted`,
  ]);
  const [{ start, status, files }] = JSON.parse(await printed("--history", "--state", folder, "--json"));
  assert.deepEqual([start, status, files], ["2027-03-01T09:00:00.000Z", "partial", ["/srv/news-part2.mkv"]]);
});

Deno.test("a broken schedule exits with 1, and a wrong call with 2", async () => {
  const broken = scheduleFile({ tasks: [{ ...tasks[0], ouput: "a.mkv" }] });
  const calls = [
    [["schedule", broken.path], 1, /task "seminar", field "ouput"/],
    [["schedule", path, "--next", "0"], 2, /--next 0/],
    [["schedule", path, "--next", "1", "--from", "soon"], 2, /"soon" is not a date/],
    [["worker"], 2, /give --redis/],
  ];
  for (const [args, expected, message] of calls) {
    const { code, stderr: log } = await showrunner(args).ended;
    assert.equal(code, expected);
    assert.match(log, message);
  }
  assert.ok(!existsSync(broken.state));
});

Deno.test("a signal ends the scheduler with 0, and a second one as it ends every command", async () => {
  await using idle = showrunner(["schedule", scheduleFile({ tasks: [] }).path]);
  await until(() => idle.stderr.includes("Following"));
  assert.equal((await idle.signal("SIGTERM")).code, 0);

  const slow = 'console.error("Loading"); await new Promise((resolve) => setTimeout(resolve, 600_000));';
  await using stuck = showrunner(["schedule", join(scheduleFile({}, { "slow.ts": slow }).folder, "slow.ts")]);
  await until(() => stuck.stderr.includes("Loading"));
  stuck.signal("SIGTERM");
  await until(() => stuck.stderr.includes("a second signal"));
  assert.equal((await stuck.signal("SIGTERM")).code, 143);
});
