import assert from "node:assert/strict";
import { basename, join } from "node:path";
import { inspect, lumas } from "../../support/inspect_media.ts";
import { logged } from "../../support/logged.ts";
import { runToEnd, runWithLead, slotIn } from "../../support/schedules.ts";

const show = (from) => `
  import { scheduledRun, Studio } from "${from}";
  const run = scheduledRun();
  const studio = await Studio.open({ width: 64, height: 36, fps: 10 });
  studio.program = studio.color("#fff");
  await studio.record(run.output);`;
const local = show(import.meta.resolve("../../../mod.ts"));

Deno.test("a script is told its run, finds its import map, and is ended with its slot", async () => {
  const told = 'Deno.writeTextFileSync("told.json", JSON.stringify({ ...run, now: Date.now() }));';
  const { runs: { show: run }, folder } = await runWithLead(
    (lead) => ({
      tasks: [{ name: "show", ...slotIn(lead - 1, `${lead / 2}s`), script: "show.ts", output: "{name}.mkv" }],
    }),
    (runs) => runs.show.parts[0]?.started < runs.show.end - 1000,
    {
      "show.ts": `${show("showrunner")} ${told} await studio.sleep("1h");`,
      "deno.json": JSON.stringify({ imports: { showrunner: import.meta.resolve("../../../mod.ts") } }),
    },
  );
  const { now, ...rest } = JSON.parse(Deno.readTextFileSync(join(folder, "told.json")));
  assert.deepEqual(rest, { task: "show", start: run.start, end: run.end, output: join(folder, "show.mkv") });
  assert.ok(now >= run.start);
  assert.deepEqual([run.status, run.parts.map(({ path }) => path)], ["done", [rest.output]]);
  const frames = await lumas(rest.output);
  assert.ok(frames.length >= 8 && frames.every((luma) => luma > 225));
});

Deno.test("a script that throws is started again, and one that records nothing has failed", async () => {
  using _log = logged();
  const task = (name) => ({ name, ...slotIn(0, "10m"), script: `${name}.ts`, output: "{name}.mkv" });
  const { runs: { flaky, idle } } = await runToEnd({ tasks: [task("flaky"), task("idle")] }, {
    "flaky.ts": `${local} await studio.sleep(300);
      if (!run.output.includes("part2")) throw new Error("the guest is late");
      await studio.close();`,
    "idle.ts": "console.log('Nothing today');",
  });
  assert.deepEqual([flaky.status, flaky.attempts], ["partial", 2]);
  assert.match(flaky.error, /flaky\.ts, line \d+: the guest is late/);
  assert.deepEqual(flaky.parts.map(({ path }) => basename(path)), ["flaky.mkv", "flaky-part2.mkv"]);
  for (const { path } of flaky.parts) assert.ok((await lumas(path)).length > 0);
  assert.deepEqual([idle.status, idle.attempts, idle.error], ["failed", 1, "The script recorded nothing"]);
});
Deno.test("a script with hooks runs to its slot's end, and is unloaded without a complaint", async () => {
  using log = logged();
  const hooked = `import { scheduledRun, Studio } from "${import.meta.resolve("../../../mod.ts")}";
    export async function script_load() {
      Studio.current.program = Studio.current.color("#fff");
      await Studio.current.record(scheduledRun().output);
    }
    export const script_unload = () => Deno.writeTextFileSync("unloaded", String(Date.now()));`;
  const { runs: { show: run }, folder } = await runWithLead(
    (lead) => {
      log.lines.length = 0;
      return {
        tasks: [{ name: "show", ...slotIn(0, `${lead}s`), script: "show.ts", width: 64, height: 36 }],
      };
    },
    (runs) => runs.show.parts[0]?.started < runs.show.end - 1000,
    { "show.ts": hooked },
  );
  assert.deepEqual([run.status, log.lines], ["done", []]);
  assert.ok(Number(Deno.readTextFileSync(join(folder, "unloaded"))) >= run.end);
  assert.equal((await inspect(run.parts[0].path)).video.width, 64);
});
