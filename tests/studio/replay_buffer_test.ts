import assert from "node:assert/strict";
import { basename } from "node:path";
import { counted, countingStudio, frameNumbers } from "../support/counting_studio.ts";
import { inspect } from "../support/inspect_media.ts";
import { logged } from "../support/logged.ts";
import { scratch } from "../support/scratch.ts";

Deno.test("a replay holds the last seconds, up to the very frame of the call", async () => {
  await using studio = await countingStudio();
  const buffer = await studio.replayBuffer({ seconds: 1, folder: scratch("new") });
  await studio.sleep(3200);
  const saved = buffer.once("saved");
  const path = await buffer.save();
  assert.match(basename(path), /^Replay \d{4}-\d\d-\d\d \d\d-\d\d-\d\d\.mp4$/);
  assert.equal((await saved).path, path);
  assert.deepEqual(await frameNumbers(path), counted(60, 36));
  const [{ start_time, duration }] = (await inspect(path)).audio;
  assert.ok(start_time < 0.022 && Math.abs(duration - 1.2) < 0.043);
});

Deno.test("the buffer is bounded in bytes", async () => {
  await using studio = await countingStudio();
  const video = { bitrate: 2000, keyframeSeconds: 0.5 };
  const buffer = await studio.replayBuffer({ seconds: 60, megabytes: 0.5, video });
  await studio.sleep(5000);
  const path = await buffer.save(scratch("a.mkv"));
  assert.ok(Deno.statSync(path).size < 0.5 * 2 ** 20);
  const numbers = await frameNumbers(path);
  assert.ok(numbers.length >= 30);
  assert.deepEqual(numbers, counted(150 - numbers.length, numbers.length));
});

Deno.test("a replay that cannot be saved is signalled, and the buffer is kept", async () => {
  await using studio = await countingStudio();
  using _log = logged();
  const obstacle = scratch("replays");
  Deno.writeTextFileSync(obstacle, "");
  const buffer = await studio.replayBuffer({ seconds: 30, folder: obstacle });
  await studio.sleep(500);
  const failed = buffer.once("save_failed");
  await assert.rejects(buffer.save(), /the folder ".*replays" cannot be made/);
  assert.match((await failed).message, /cannot be made/);
  Deno.removeSync(obstacle);
  assert.deepEqual((await frameNumbers(await buffer.save())).slice(0, 15), counted(0, 15));
});

Deno.test("a save just before the stop is finished", async () => {
  await using studio = await countingStudio();
  const buffer = await studio.replayBuffer({ folder: scratch() });
  await studio.sleep(500);
  const saving = buffer.save();
  await buffer.stop();
  assert.deepEqual(await frameNumbers(await saving), counted(0, 15));
  await assert.rejects(buffer.save(), /the buffer has stopped/);
});
