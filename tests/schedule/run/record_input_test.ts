import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { Camera, footage, freePort } from "../../support/camera.ts";
import { clip } from "../../support/clips.ts";
import { inspect, lumas, samples } from "../../support/inspect_media.ts";
import { logged } from "../../support/logged.ts";
import { assertPartsFollow } from "../../support/parts.ts";
import { beganOnTime, runWithLead, slotIn } from "../../support/schedules.ts";
import { secondsShown, timecodeClip } from "../../support/timecode_clip.ts";

const small = { width: 64, height: 36, fps: 10 };
const input = await timecodeClip();

function collection(scenes, sources) {
  const scene = ([name, items]) => ({
    id: "scene",
    name,
    settings: { items: items.map((name) => ({ name, visible: true, scale: { x: 1, y: 1 }, align: 5 })) },
  });
  return JSON.stringify({ sources: [...sources, ...Object.entries(scenes).map(scene)] });
}

Deno.test("slots that follow or overlap each other are recorded whole, from their first frame", async () => {
  const sources = [{ id: "ffmpeg_source", name: "Clip", settings: { local_file: input } }];
  const { runs } = await runWithLead(
    (lead) => ({
      tasks: [
        { name: "first", ...slotIn(lead, "2s"), input, output: "same.mkv" },
        { name: "next", ...slotIn(lead + 2, "2s"), input, output: "same.mkv" },
        {
          name: "across",
          ...slotIn(lead + 2, "1s"),
          padding: { before: "1s" },
          input: "stage.json",
          scene: "Wide",
          ...small,
        },
      ],
    }),
    ({ first, next, across }) => beganOnTime(first) && beganOnTime(next) && beganOnTime(across, 1000),
    {
      "stage.json": collection({ Empty: [], Wide: ["Clip"] }, sources),
    },
  );
  assert.deepEqual([runs.first, runs.next].map(({ parts }) => basename(parts[0].path)), [
    "same.mkv",
    "same (2).mkv",
  ]);
  for (const { status, error, parts } of Object.values(runs)) {
    assert.deepEqual([status, error, parts.length], ["done", undefined, 1]);
    assert.equal((await inspect(parts[0].path)).video.width, 64);
    const shown = await secondsShown(parts[0].path);
    const held = shown.indexOf(0.5) - 5;
    assert.ok(held >= 0 && shown[0] === 0 && shown.length >= 18, `${shown}`);
    assert.deepEqual(shown.slice(held), shown.slice(held).map((_, frame) => Math.floor(frame / 5) / 2));
  }
});

Deno.test("a run that starts late joins its file where that would be, and ends on time", async () => {
  const { runs: { late } } = await runWithLead(
    (lead) => ({ tasks: [{ name: "late", ...slotIn(-20, `${20 + lead}s`), input }] }),
    (runs) => runs.late.parts[0]?.started < runs.late.end - 1000,
  );
  const [{ path, started }] = late.parts;
  const seconds = (await lumas(path)).length / 10;
  assert.ok(seconds > (late.end - started) / 1000 - 0.5, "it ended early");
  assert.ok(seconds < (late.end - late.start) / 1000, "it made up for the time that it was late");
  await assertPartsFollow(late);
});

Deno.test("a camera is warmed up, so that the first frame is its picture", async () => {
  await using camera = new Camera(
    await footage("-f lavfi -i color=white:64x36:r=10:d=90 -f lavfi -i sine=d=90"),
  );
  const { runs: { camera: run } } = await runWithLead(
    (lead) => ({ tasks: [{ name: "camera", ...slotIn(lead + 1, "1s"), input: camera.url, ...small }] }),
    (runs) => beganOnTime(runs.camera),
  );
  assert.equal(run.status, "done");
  assert.ok((await lumas(run.parts[0].path)).every((luma) => luma > 225));
});

Deno.test("a sound file is recorded to its end, and that ends the run", async () => {
  const tone = await clip("tone.wav", "-f lavfi -i sine=d=1");
  const { runs: { radio } } = await runWithLead(
    (lead) => ({ tasks: [{ name: "radio", ...slotIn(lead - 1, "1h"), input: tone, output: "radio.flac" }] }),
    (runs) => beganOnTime(runs.radio),
  );
  assert.equal(radio.status, "done");
  assert.ok((await samples(radio.parts[0].path)).filter((sample) => Math.abs(sample) > 0.01).length > 40_000);
});

Deno.test("a run is retried to its slot's end, and fails if its input gave nothing or its disk is too full", async () => {
  using _log = logged();
  const dead = `tcp://user:hunter22@127.0.0.1:${freePort()}`;
  const sources = [
    { id: "ffmpeg_source", name: "Camera", settings: { is_local_file: false, input: dead } },
    { id: "color_source_v3", name: "Logo", settings: { width: 8, height: 8 } },
  ];
  const { runs, folder } = await runWithLead(
    (lead) => ({
      tasks: [
        { name: "stream", ...slotIn(0, `${lead + 2}s`), input: dead, ...small },
        { name: "scene", ...slotIn(0, `${lead + 2}s`), input: "stage.json", output: "scene.mkv", ...small },
        { name: "full", ...slotIn(0, `${lead + 2}s`), input, minFree: "9000TB" },
      ],
    }),
    ({ stream, scene, full }) =>
      /refused/.test(stream.error) && /refused/.test(scene.error) && full.attempts > 1,
    {
      "stage.json": collection({ Wide: ["Camera", "Logo"] }, sources),
    },
  );
  for (const run of Object.values(runs)) assert.equal(run.status, "failed", JSON.stringify(run));
  for (const { error } of [runs.stream, runs.scene]) assert.match(error, /gave nothing.*refused/);
  assert.match(runs.full.error, /less free space than "minFree"/);
  assert.ok(runs.full.attempts > 1);
  assert.doesNotMatch(JSON.stringify(runs), /hunter22/);
  assert.deepEqual(readdirSync(folder).sort(), ["plan.json", "plan.state", "scene.mkv", "stage.json"]);
});
