import assert from "node:assert/strict";
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { statusText } from "../../src/cli/status_text.ts";
import { freePort } from "../support/camera.ts";
import { clip, counting } from "../support/clips.ts";
import { collectionFile, color, scene } from "../support/collections.ts";
import { counted, frameNumbers } from "../support/counting_studio.ts";
import { inspect, lumas } from "../support/inspect_media.ts";
import { scratch } from "../support/scratch.ts";
import { showrunner } from "../support/scripts.ts";
import { until } from "../support/until.ts";

const twoScenes = () =>
  collectionFile({
    resolution: { x: 320, y: 180 },
    current_scene: "Dark",
    sources: [scene("Dark", []), scene("Light", [{ name: "White" }]), color("White", 0xffffffff)],
  });

Deno.test("a file is recorded to its end, at its own size and rate, and its path is printed", async () => {
  const [input, output] = [await clip("in.mkv", `${counting(1, 25)} -crf 4`), scratch("out.mkv")];
  const { code, stdout } = await showrunner(["record", input, "-o", output, "--offline"]).ended;
  const { video } = await inspect(output);
  assert.deepEqual([code, stdout, video.width, video.r_frame_rate], [0, `${output}\n`, 64, "25/1"]);
  assert.deepEqual(await frameNumbers(output), counted(0, 25));
});

Deno.test("in real time, a file's recording begins with its first frame", async () => {
  const [input, output] = [await clip("in.mkv", `${counting(1, 25)} -crf 4`), scratch("out.mkv")];
  assert.equal((await showrunner(["record", input, "-o", output]).ended).code, 0);
  assert.deepEqual((await frameNumbers(output)).slice(0, 25), counted(0, 25));
});

Deno.test("a collection's scene is recorded for the duration, at the profile's size and rate", async () => {
  const [profile, output] = [scratch(), scratch("out.mp4")];
  Deno.writeTextFileSync(join(profile, "basic.ini"), "[Video]\nBaseCX=160\nBaseCY=90\nFPSCommon=20\n");
  const call = [
    "record",
    twoScenes(),
    "-o",
    output,
    "--duration",
    "2s",
    "--offline",
    "--profile",
    profile,
    "--scene",
  ];
  const wrong = await showrunner([...call, "Ligth"]).ended;
  assert.deepEqual([wrong.code, existsSync(output)], [2, false]);
  assert.match(wrong.stderr, /did you mean "Light"/);
  assert.equal((await showrunner([...call, "Light"]).ended).code, 0);
  assert.deepEqual([(await inspect(output)).video.width, [...await lumas(output)]], [
    160,
    Array(40).fill(235),
  ]);
});

Deno.test("a stream that is absent is recorded all the same, until a signal finishes the file", async () => {
  const output = scratch("out.mp4");
  await using program = showrunner([
    "record",
    `rtsp://user:hunter22@127.0.0.1:${freePort()}/camera`,
    "-o",
    output,
  ]);
  await until(() => existsSync(output) && statSync(output).size > 0);
  const { code, stdout, stderr } = await program.signal("SIGINT");
  assert.deepEqual([code, stdout, stderr.includes("hunter22")], [0, `${output}\n`, false]);
  assert.equal((await inspect(output)).video.width, 1920);
});

Deno.test("the status line shows time or progress, and never fills the terminal's width", () => {
  const status = {
    seconds: 3723,
    total: Infinity,
    bytes: 12.34e6,
    fps: 29.97,
    lagged: 2,
    levels: [-30, -Infinity],
    paused: false,
  };
  assert.equal(statusText(status, 80), "REC  1:02:03  12.3 MB  30 fps  lag 2  ████░░░░ ░░░░░░░░");
  assert.equal(statusText({ ...status, seconds: 15, total: 60 }, 40), "████░░░░░░░░░░░░  25%  00:15/01:00");
  for (let columns = 2; columns < 80; columns++) assert.ok(statusText(status, columns).length < columns);
});
