/** Measures how planning grows with the number of tasks, and what an idle scheduler costs. */
import { join } from "node:path";
import process from "node:process";
import { setTimeout as delay } from "node:timers/promises";
import { parseArgs } from "node:util";
import { type Schedule, Scheduler, setLogHandler } from "../../mod.ts";

const { values } = parseArgs({
  args: Deno.args,
  options: { tasks: { type: "string", default: "10000" }, idle: { type: "string", default: "120" } },
});
const [most, idleSeconds] = [Number(values.tasks), Number(values.idle)];
/** Time in proportion gives 1, and a square gives 4. */
const HIGHEST_GROWTH = 1.5;
const HIGHEST_IDLE_SHARE = 0.01;

/** Tasks with differing patterns, none of which is due within the next month. */
function scheduleOf(count: number): Schedule {
  const month = (new Date().getMonth() + 3) % 12 + 1;
  const tasks = Array.from({ length: count }, (_, n) => ({
    name: `task ${n}`,
    cron: `${n % 60} ${Math.floor(n / 60) % 24} ${1 + n % 28} ${month} *`,
    duration: "1h",
    input: "rtsp://camera.invalid/stream",
  }));
  return { timezone: "Europe/Berlin", retention: { age: "30d" }, tasks };
}

function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

const folder = await Deno.makeTempDir({ prefix: "showrunner-bench-" });

/** Reads, checks and plans a schedule file, and gives the CPU time that took. */
async function plan(count: number): Promise<{ scheduler: Scheduler; ms: number }> {
  const path = join(await Deno.makeTempDir({ dir: folder }), "schedule.json");
  await Deno.writeTextFile(path, JSON.stringify(scheduleOf(count)));
  const before = cpuMs();
  const scheduler = await Scheduler.start(path);
  return { scheduler, ms: cpuMs() - before };
}

setLogHandler(() => {});
try {
  // Loads the packages and warms the compiler up.
  await (await plan(Math.ceil(most / 4))).scheduler.close();
  const costs: number[] = [];
  for (const count of [most / 4, most / 2, most].map(Math.ceil)) {
    const { scheduler, ms } = await plan(count);
    await scheduler.close();
    costs.push(ms / count);
    console.log(`Planning ${count} tasks: ${ms.toFixed(0)} ms of CPU, ${(ms / count).toFixed(3)} ms each`);
  }
  const growth = costs[2] / costs[0];
  console.log(
    `Cost of a task among four times as many: ${growth.toFixed(2)} times (at most ${HIGHEST_GROWTH})`,
  );

  await using _idle = (await plan(most)).scheduler;
  // The garbage of planning is collected in the seconds after it.
  await delay(250 * idleSeconds);
  const before = cpuMs();
  await delay(1000 * idleSeconds);
  const share = (cpuMs() - before) / (1000 * idleSeconds);
  console.log(
    `Idle for ${idleSeconds} s with ${most} tasks: ${(100 * share).toFixed(2)} % of a core (under 1)`,
  );
  if (growth > HIGHEST_GROWTH || share >= HIGHEST_IDLE_SHARE) Deno.exitCode = 1;
} finally {
  await Deno.remove(folder, { recursive: true });
}
