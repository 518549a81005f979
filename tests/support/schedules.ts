import { join } from "node:path";
import { readHistory, Scheduler } from "../../mod.ts";
import { framesIn } from "./inspect_media.ts";
import { scratch } from "./scratch.ts";
import { until } from "./until.ts";

/** Writes a schedule, and the files that go with it, into a new folder. */
export function scheduleFile(schedule, files = {}) {
  const folder = scratch();
  const path = join(folder, "plan.json");
  const write = (content) => Deno.writeTextFileSync(path, JSON.stringify(content));
  write(schedule);
  for (const [name, content] of Object.entries(files)) Deno.writeTextFileSync(join(folder, name), content);
  return { folder, path, state: join(folder, "plan.state"), write };
}

export const iso = (time) => new Date(time).toISOString().replace(":00.000Z", "Z");

/** Waits until the first run's part of that number has some pictures on disk, and gives the run. */
export function partOnDisk(state, number) {
  return until(async () => {
    const [run] = await readHistory(state);
    const part = run?.parts[number - 1];
    const shown = part && Date.now() - part.started > 1500 && await framesIn(part.path) >= 5;
    return shown && run;
  });
}

/** The ids of the run processes that a process has started, or of all. */
export async function runProcessesOf(pid) {
  const { stdout } = await new Deno.Command("ps", { args: ["-A", "-ww", "-o", "pid=,ppid=,args="] }).output();
  return new TextDecoder().decode(stdout).split("\n").map((line) => line.trim().split(/\s+/))
    .filter((words) => (!pid || Number(words[1]) === pid) && words.at(-1).endsWith("/run/main.ts"))
    .map(([id]) => Number(id));
}

/** A task's timing: one slot that starts in so many seconds. */
export const slotIn = (seconds, duration) => ({
  at: new Date(Date.now() + 1000 * seconds).toISOString(),
  duration,
});

/** Runs a schedule until each task has ended once, and gives the runs by task. */
export async function runToEnd(schedule, files) {
  const { path, folder } = scheduleFile(schedule, files);
  await using scheduler = await Scheduler.start(path);
  const runs = {};
  scheduler.on("run_end", ({ run }) => runs[run.task] = run);
  await until(() => Object.keys(runs).length === schedule.tasks.length, 300);
  return { runs, folder };
}

/**
 * Like `runToEnd`, for the schedule that `make` gives for a lead of so many seconds. An overloaded machine
 * cannot start a process in any given time, so the lead grows until `ready` accepts the runs.
 */
export async function runWithLead(make, ready, files) {
  for (const lead of [4, 15, 60]) {
    const schedule = make(lead);
    for (const task of schedule.tasks) if (task.input) task.warmUp = `${lead + 2}s`;
    const result = await runToEnd(schedule, files);
    if (lead === 60 || ready(result.runs)) return result;
  }
}

export const beganOnTime = (run, before = 0) => run.parts[0]?.started - (run.start - before) < 200;
