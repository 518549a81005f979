import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { runFFmpeg } from "../../src/media/ffmpeg.ts";
import { freePort } from "../support/camera.ts";
import { assertNear } from "../support/near.ts";
import { scratch } from "../support/scratch.ts";
import { Program } from "../support/scripts.ts";
import { rmsDb } from "../support/signals.ts";

const root = new URL("../../", import.meta.url);

async function run(script: string, args: string[], cwd?: string) {
  const { code, stderr } = await new Program([script, ...args], { cwd }).ended;
  assert.equal(code, 0, stderr);
}

/** Each frame of a file, shrunk to one grey value of the area that `crop` names. */
const greys = (path: string, crop: string) =>
  runFFmpeg("ffmpeg", [
    "-i",
    path,
    "-vf",
    `crop=${crop},scale=1:1:flags=area,format=gray`,
    "-f",
    "rawvideo",
    "-",
  ]);

Deno.test("the demo records ten seconds of two scenes with sound, over an old file", async () => {
  const path = scratch("demo.mp4");
  await Deno.writeTextFile(path, "an old file");
  await run(fileURLToPath(new URL("examples/demo.ts", root)), [path]);
  const [corner, middle, title] = await Promise.all(
    ["16:16:96:92", "16:16:630:262", "720:48:90:596"].map((crop) => greys(path, crop)),
  );
  assert.equal(corner.length, 300);
  assert.ok(corner[100] > 220 && corner[290] < 100, "the logo leaves the corner");
  assert.ok(middle[100] < 220 && middle[290] > 220, "the logo comes to the middle");
  assert.equal(new Set([30, 90, 150].map((frame) => title[frame])).size, 3, "the title changes twice");
  const samples = new Float32Array(
    (await runFFmpeg("ffmpeg", ["-i", path, "-ac", "1", "-ar", "8000", "-f", "f32le", "-"])).buffer,
  );
  for (const second of [1, 8]) {
    assertNear(rmsDb(samples.subarray(8000 * second, 8000 * (second + 1))), -25, 12);
  }
});

Deno.test("the README's script records its titles", async () => {
  const [, script] = (await Deno.readTextFile(new URL("README.md", root))).match(/```ts\n([^]*?)```/)!;
  // Joined to an offline engine, which opens no address, and with a frame for each minute.
  const prelude = `import { obs_startup } from "${root}mod.ts"; await obs_startup({ clock: "offline" });\n`;
  const quick = script.replace("./mod.ts", `${root}mod.ts`).replace("//camera", `//127.0.0.1:${freePort()}`)
    .replace(/minutes: (\d+)/g, "seconds: $1 / 30");
  const folder = scratch();
  await Deno.writeTextFile(`${folder}/lecture.ts`, prelude + quick);
  await run("lecture.ts", [], folder);
  // "Questions" reaches further right than "Week 3".
  const beyond = await greys(`${folder}/lecture.mkv`, "60:60:330:930");
  assert.deepEqual(
    [...beyond].map((grey) => grey > 15),
    Array.from({ length: 60 }, (_, frame) => frame >= 50),
  );
});
