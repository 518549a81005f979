import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { readHistory, Scheduler } from "../../../mod.ts";
import { History } from "../../../src/schedule/state/history.ts";
import { measureParts } from "../../../src/schedule/state/retention.ts";
import { ManualClock } from "../../support/manual_clock.ts";
import { scheduleFile } from "../../support/schedules.ts";

const NOW = "2027-03-10T12:00Z";
const task = (name, more) => ({
  name,
  at: "2030-01-01T00:00",
  duration: "1h",
  input: "tcp://example.invalid",
  ...more,
});

/** Makes files of 1000 bytes, named for their task and their age in days, and gives those that are spared. */
async function spared(schedule, names, meddle = () => {}) {
  const { folder, path, state } = scheduleFile(schedule);
  {
    using history = await History.open(state);
    for (const name of names) {
      const [file, ended] = [join(folder, `${name}.mkv`), Date.parse(NOW) - name[1] * 86_400_000];
      Deno.writeFileSync(file, new Uint8Array(1000));
      Deno.utimeSync(file, ended / 1000, ended / 1000);
      const parts = [{ path: file, started: ended - 1000 }];
      const run = { id: name, task: name[0], start: ended, end: ended, status: "done", attempts: 1, parts };
      measureParts(run);
      history.save(run);
    }
  }
  meddle(folder);
  const [clock, told] = [new ManualClock(NOW), []];
  const scheduler = await Scheduler.start(path, { clock });
  scheduler.on("file_delete", ({ path }) => told.push(path));
  await clock.jumpTo();
  await scheduler.close();
  const noted = (await readHistory(state)).flatMap(({ parts }) => parts).filter(({ deleted }) => deleted);
  assert.deepEqual(noted.map(({ path }) => path).sort(), told.sort());
  return readdirSync(folder).filter((name) => name.endsWith(".mkv")).map((name) => name.slice(0, -4)).sort();
}

Deno.test("retention by age deletes only what the history made, and nobody has changed", async () => {
  const schedule = { tasks: [task("a", { retention: { age: "3d" } }), task("b")] };
  const left = await spared(schedule, ["a1", "a4", "a5", "a6", "b9"], (folder) => {
    Deno.writeFileSync(join(folder, "a5.mkv"), new Uint8Array(1000).fill(1));
    Deno.renameSync(join(folder, "a6.mkv"), join(folder, "a7.mkv"));
  });
  assert.deepEqual(left, ["a1", "a5", "a7", "b9"]);
});

Deno.test("a schedule's size limit counts its tasks together, but for those with their own", async () => {
  const tasks = [task("a"), task("b"), task("c", { retention: { size: "1kB" } })];
  const left = await spared({ retention: { size: "2.5kB" }, tasks }, ["a1", "a3", "b2", "b4", "c5", "c6"]);
  assert.deepEqual(left, ["a1", "b2", "c5"]);
});

Deno.test("the oldest files make way for free space, but never the newest", async () => {
  const withFloor = (free) => spared({ tasks: [task("a", { retention: { free } })] }, ["a1", "a2", "a3"]);
  assert.deepEqual(await withFloor("1kB"), ["a1", "a2", "a3"]);
  assert.deepEqual(await withFloor("9000TB"), ["a1"]);
});
