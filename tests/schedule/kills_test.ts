import assert from "node:assert/strict";
import { basename } from "node:path";
import { readHistory } from "../../mod.ts";
import { assertPartsFollow } from "../support/parts.ts";
import { partOnDisk, runProcessesOf, scheduleFile, slotIn } from "../support/schedules.ts";
import { showrunner } from "../support/scripts.ts";
import { timecodeClip } from "../support/timecode_clip.ts";
import { until } from "../support/until.ts";

const input = await timecodeClip();

Deno.test("when the run or the scheduler is killed, the rest goes to a new part", async () => {
  const onFailure = ["sh", "-c", 'echo "$SHOWRUNNER_ERROR" >> alarms'];
  const tasks = [{ name: "talk", ...slotIn(-5, "10m"), input, output: "talk.mp4", onFailure }];
  const { path, state, folder } = scheduleFile({ tasks });
  await using first = showrunner(["schedule", path]);
  await partOnDisk(state, 1);
  Deno.kill((await runProcessesOf(first.child.pid))[0], "SIGKILL");
  const { parts: [cut] } = await partOnDisk(state, 2);
  const bytes = Deno.readFileSync(cut.path);
  assert.equal(Deno.readTextFileSync(`${folder}/alarms`).split("\n").length, 2);

  const [orphan] = await runProcessesOf(first.child.pid);
  await first.signal("SIGKILL");
  await until(async () => !(await runProcessesOf()).includes(orphan));
  await using second = showrunner(["schedule", path]);
  await partOnDisk(state, 3);
  assert.equal((await second.signal("SIGTERM")).code, 0);

  const [run, ...others] = await readHistory(state);
  assert.deepEqual([run.status, run.attempts, others], ["interrupted", 3, []]);
  assert.deepEqual(run.parts.map(({ path }) => basename(path)), [
    "talk.mp4",
    "talk-part2.mp4",
    "talk-part3.mp4",
  ]);
  assert.deepEqual(Deno.readFileSync(cut.path), bytes);
  await assertPartsFollow(run);
});

Deno.test("a second scheduler on one state folder refuses, and says why", async () => {
  const { path, state } = scheduleFile({ tasks: [] });
  await using first = showrunner(["schedule", path]);
  await until(() => first.stderr.includes("Following"));
  const { code, stderr: log } = await showrunner([
    "schedule",
    scheduleFile({ tasks: [] }).path,
    "--state",
    state,
  ])
    .ended;
  assert.equal(code, 1);
  assert.ok(
    log.includes(`"${state}": another scheduler is already running on it (process ${first.child.pid})`),
    log,
  );
});
