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
const medians: [string, number][] = [];
for (const [name, code] of Object.entries(SCRIPTS)) {
  const path = join(FOLDER, `startup-${medians.length}.ts`);
  await Deno.writeTextFile(path, code);
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) times.push(await millisecondsToReady(path));
  medians.push([name, times.sort((a, b) => a - b)[ROUNDS >> 1]]);
}
console.table(
  medians.map(([what, ms]) => ({
    what,
    "median ms": Math.round(ms),
    "over bare": +(ms / medians[0][1]).toFixed(1),
  })),
);
