import assert from "node:assert/strict";
import { join } from "node:path";
import { LIMITS, readHistory, Scheduler } from "../../mod.ts";
import { aborted } from "../../src/schedule/wall_clock.ts";
import { logged } from "../support/logged.ts";
import { ManualClock } from "../support/manual_clock.ts";
import { iso, scheduleFile } from "../support/schedules.ts";

const daily = { name: "news", cron: "0 9 * * *", duration: "1h", input: "rtsp://example.invalid/a" };
const plan = (...tasks) => ({ timezone: "UTC", tasks });

/** A scheduler on a manual clock, whose orders are noted and stay open rather than being recorded. */
async function following(path, time) {
  const [clock, orders] = [new ManualClock(time), []];
  const runner = {
    cancels: true,
    run(order, _run, signal) {
      orders.push({ ...order, launched: clock.now(), signal });
      return aborted(signal);
    },
    claim: () => Promise.resolve(true),
    async [Symbol.asyncDispose]() {},
  };
  const scheduler = await Scheduler.start(path, { clock, runner });
  await clock.jumpTo();
  return { clock, orders, scheduler, [Symbol.asyncDispose]: () => scheduler.close() };
}

/** Runs the real scheduler for one turn, at a time when no slot is open. */
async function visit(schedule, time, state) {
  const clock = new ManualClock(time);
  await using _scheduler = await Scheduler.start(schedule, { clock, state });
  await clock.jumpTo();
}

Deno.test("a run is launched a warm-up ahead of its padded slot", async () => {
  const { path, folder } = scheduleFile(
    plan({ ...daily, padding: { before: "1m", after: "5m" }, warmUp: "2500ms" }),
  );
  await using show = await following(path, "2027-03-01T08:58Z");
  await show.clock.runTo("2027-03-01T09:01Z");
  assert.deepEqual(
    show.orders.map(({ launched, from, until, output }) => [iso(launched), iso(from), iso(until), output]),
    [[
      "2027-03-01T08:58:57.500Z",
      "2027-03-01T08:59Z",
      "2027-03-01T10:05Z",
      join(folder, "recordings/news-2027-03-01-09-00-00.mkv"),
    ]],
  );
});

Deno.test("a scheduler that is busy or down at the due second starts at once, and keeps the end", async () => {
  await using busy = await following(scheduleFile(plan(daily)).path, "2027-03-01T08:00Z");
  await busy.clock.jumpTo("2027-03-01T09:20Z");
  await using down = await following(scheduleFile(plan(daily)).path, "2027-03-01T09:20Z");
  for (const { orders } of [busy, down]) {
    assert.deepEqual(orders.map(({ launched, until }) => [iso(launched), iso(until)]), [
      ["2027-03-01T09:20Z", "2027-03-01T10:00Z"],
    ]);
  }
});

Deno.test("the nights on which clocks change each launch one run, of the full length", async () => {
  for (const [cron, night, start] of [["30 2 * * *", "03-14", "07:00"], ["30 1 * * *", "11-07", "05:30"]]) {
    const { path } = scheduleFile({ timezone: "America/New_York", tasks: [{ ...daily, cron }] });
    await using show = await following(path, `2027-${night}T04:00Z`);
    await show.clock.runTo(`2027-${night}T09:00Z`);
    assert.deepEqual(show.orders.map(({ from, until }) => [iso(from), until - from]), [
      [`2027-${night}T${start}Z`, 3_600_000],
    ]);
  }
});

Deno.test("a clock that is set back launches nothing twice", async () => {
  await using show = await following(scheduleFile(plan(daily)).path, "2027-03-01T09:00Z");
  await show.clock.jumpTo("2027-03-01T08:59Z");
  await show.clock.runTo("2027-03-01T09:01Z");
  assert.equal(show.orders.length, 1);
});

Deno.test("slots that pass while the machine is off are missed, and raise one alarm", async () => {
  using _log = logged();
  const { state } = scheduleFile({});
  const alarms = [];
  const schedule = plan({ ...daily, onFailure: (run) => alarms.push(iso(run.start)) });
  await visit(schedule, "2027-03-01T12:00Z", state);
  assert.deepEqual(await readHistory(state), []);
  await visit(schedule, "2027-03-04T12:00Z", state);
  await visit(schedule, "2027-03-04T13:00Z", state);
  assert.deepEqual(
    (await readHistory(state)).map(({ start, status }) => `${iso(start)} ${status}`),
    ["02", "03", "04"].map((day) => `2027-03-${day}T09:00Z missed`),
  );
  assert.deepEqual(alarms, ["2027-03-04T09:00Z"]);
});

Deno.test("a single slot in the past is missed, but not what a rewritten task would have had", async () => {
  using _log = logged();
  const { state } = scheduleFile({});
  await visit(plan(daily), "2027-03-01T12:00Z", state);
  const single = { ...daily, name: "once", cron: undefined, at: "2027-02-01T09:00" };
  await visit(plan({ ...daily, cron: "0 7 * * *" }, single), "2027-03-04T12:00Z", state);
  assert.deepEqual((await readHistory(state)).map(({ task, status }) => [task, status]), [[
    "once",
    "missed",
  ]]);
});

Deno.test("years of missed slots are cut short, and the open slot still runs", async () => {
  using _log = logged();
  const { path, state } = scheduleFile(plan({ ...daily, cron: "0 * * * *", duration: "30m" }));
  await visit(path, "2027-03-01T12:45Z", state);
  await using show = await following(path, "2037-03-01T12:10Z");
  assert.equal(show.orders.length, LIMITS.missedSlots + 1);
  assert.equal(iso(show.orders.at(-1).from), "2037-03-01T12:00Z");
});

Deno.test("a run that was left open is settled, also when its task is gone", async () => {
  using _log = logged();
  const { path, state, write } = scheduleFile(plan(daily, { ...daily, name: "gone" }));
  await (await following(path, "2027-03-01T09:10Z")).scheduler.close();
  write(plan(daily));
  await visit(path, "2027-03-01T12:00Z", state);
  assert.deepEqual((await readHistory(state)).map(({ status }) => status), ["missed", "missed"]);
});

Deno.test("an edit is picked up, spares what records, and replaces what only warms up", async () => {
  const later = { ...daily, name: "later", cron: "30 9 * * *" };
  const { path, write } = scheduleFile(
    plan(daily, later, { ...later, name: "dropped" }, { ...later, name: "same" }),
  );
  await using show = await following(path, "2027-03-01T09:29:50Z");
  const reloaded = show.scheduler.once("reload");
  write(plan({ ...later, input: "rtsp://example.invalid/b" }, { ...later, name: "same" }));
  await show.clock.jumpTo();
  assert.deepEqual((await reloaded).tasks, ["later", "same"]);
  assert.deepEqual(
    show.orders.map(({ task, subject, signal }) => [task, subject.input.at(-1), signal.aborted]),
    [
      ["news", "a", false],
      ["later", "a", true],
      ["dropped", "a", true],
      ["same", "a", false],
      ["later", "b", false],
    ],
  );
  assert.deepEqual(show.scheduler.history().map(({ task }) => task), ["news", "later", "same"]);
});

Deno.test("a broken edit is told once, and leaves the old plan in force", async () => {
  using log = logged();
  const { path, write } = scheduleFile(plan(daily));
  await using show = await following(path, "2027-03-01T08:59Z");
  const refused = show.scheduler.once("reload_error");
  write(plan({ ...daily, durtion: "2h" }));
  await show.clock.runTo("2027-03-01T09:00Z");
  assert.match((await refused).message, /task "news", field "durtion"/);
  assert.equal(log.lines.length, 1);
  assert.deepEqual(show.orders.map(({ until }) => iso(until)), ["2027-03-01T10:00Z"]);
});

Deno.test("an edited module or calendar is picked up too", async () => {
  const task = { name: "hall", calendar: "hall.ics", input: daily.input };
  const module = (...tasks) => `export default ${JSON.stringify(plan(...tasks))};`;
  const { folder } = scheduleFile({}, {
    "plan.ts": module(task),
    "hall.ics": "BEGIN:VCALENDAR\nEND:VCALENDAR",
  });
  await using show = await following(join(folder, "plan.ts"), "2027-03-01T09:10Z");
  const event = "BEGIN:VEVENT\nUID:1\nSUMMARY:Guest\nDTSTART:20270301T090000Z\nDURATION:PT1H\nEND:VEVENT";
  Deno.writeTextFileSync(join(folder, "hall.ics"), `BEGIN:VCALENDAR\n${event}\nEND:VCALENDAR`);
  await show.clock.jumpTo();
  Deno.writeTextFileSync(join(folder, "plan.ts"), module(task, daily));
  await show.clock.jumpTo();
  assert.deepEqual(show.orders.map(({ task, title }) => [task, title]), [["hall", "Guest"], [
    "news",
    undefined,
  ]]);
});
