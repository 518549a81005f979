// The time from `deno run` to the first frame, with warm caches, beside a Deno that only opens a WebGPU device.
import { join } from "node:path";
import { FOLDER } from "./clips.ts";

const ROUNDS = 9;
const SCRIPTS = {
  "bare": `await (await navigator.gpu.requestAdapter()).requestDevice(); console.log("ready"); Deno.exit();`,
  "first frame": `
    import { Studio } from "${import.meta.resolve("../../mod.ts")}";
    const studio = await Studio.open({ width: 1920, height: 1080, fps: 30 });
    studio.program = studio.color("#204080");
    studio.canvas.video.subscribe(() => (console.log("ready"), Deno.exit()));`,
};

async function millisecondsToReady(path: string): Promise<number> {
  const started = performance.now();
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", path],
    stdout: "piped",
    stderr: "null",
  }).spawn();
  let elapsed = NaN;
  for await (const _ of child.stdout) elapsed ||= performance.now() - started;
  await child.status;
  return elapsed;
}

await Deno.mkdir(FOLDER, { recursive: true });
const runs = Object.entries(SCRIPTS).map(([name, code], index) => {
  const path = join(FOLDER, `startup-${index}.ts`);
  Deno.writeTextFileSync(path, code);
  return { name, path, times: [] as number[] };
});
// In turns, so that a machine whose speed drifts slows both alike.
for (let round = 0; round < ROUNDS; round++) {
  for (const { path, times } of runs) times.push(await millisecondsToReady(path));
}
const medians = runs.map(({ name, times }) => [name, times.sort((a, b) => a - b)[ROUNDS >> 1]] as const);
console.table(
  medians.map(([what, ms]) => ({
    what,
    "median ms": Math.round(ms),
    "over bare": +(ms / medians[0][1]).toFixed(1),
  })),
);
