import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import * as obs from "../../../mod.ts";
import { counted, countingStudio, frameNumbers } from "../../support/counting_studio.ts";
import { encodedOutput } from "../../support/encoded_output.ts";
import { framesIn, inspect, samples } from "../../support/inspect_media.ts";
import { logged } from "../../support/logged.ts";
import { muxersOf } from "../../support/muxer_processes.ts";
import { scratch } from "../../support/scratch.ts";
import { until } from "../../support/until.ts";

const succeeds = (command, ...args) => new Deno.Command(command, { args }).outputSync().success;
const muxerOf = async (path) => await until(async () => (await muxersOf(path))[0]);

function smallDisk() {
  const folder = scratch();
  if (!succeeds("mount", "-t", "tmpfs", "-o", "size=400k", "tmpfs", folder)) return;
  return { folder, [Symbol.dispose]: () => succeeds("umount", "-l", folder) };
}

function mayMount() {
  using disk = smallDisk();
  return Boolean(disk);
}

Deno.test(
  "a full disk stops its recording, whose file plays, and no other",
  { ignore: !mayMount() },
  async () => {
    await using studio = await countingStudio();
    using log = logged();
    for (const name of ["a.mkv", "a.mp4"]) {
      using disk = smallDisk();
      const first = Math.round(studio.time * 0.03);
      const other = await studio.record(scratch(name), { video: { bitrate: 1000 } });
      const doomed = await studio.record(join(disk.folder, name), { video: other.videoEncoder });
      await studio.sleep(6000);
      await assert.rejects(doomed.stop(), {
        code: obs.OBS_OUTPUT_NO_SPACE,
        message: /a\.m..": the disk is full$/,
      });
      await other.stop();
      assert.deepEqual(await frameNumbers(other.path), counted(first, 180));
      assert.deepEqual((await frameNumbers(doomed.path)).slice(0, 60), counted(first, 60));
    }
    assert.equal(log.lines.length, 2);
  },
);

Deno.test("a disk that stalls for 10 s loses nothing, and only what waits for it is kept", async () => {
  await using studio = await countingStudio({ clock: "realtime" });
  const recording = await studio.record(scratch("a.mp4"), { video: { bitrate: 8000 } });
  const pid = await muxerOf(recording.path);
  const before = Deno.memoryUsage().external;
  Deno.kill(pid, "SIGSTOP");
  await studio.sleep(10_000).finally(() => Deno.kill(pid, "SIGCONT"));
  assert.ok(Deno.memoryUsage().external - before < recording.statistics.bytes + 64e6);
  await recording.stop();
  const { seconds } = recording.statistics;
  assert.equal((await frameNumbers(recording.path)).length, Math.round(seconds * 30));
  assert.ok(Math.abs((await samples(recording.path)).length - seconds * 48000) < 1024);
});

Deno.test("offline, the clock waits for a stalled disk instead of filling memory", async () => {
  await using studio = await countingStudio();
  const recording = await studio.record(scratch("a.mkv"), { video: { bitrate: 80_000 }, audio: false });
  await studio.sleep(1000);
  const pid = await muxerOf(recording.path);
  Deno.kill(pid, "SIGSTOP");
  const sleeping = studio.sleep(6000);
  await until(() => recording.statistics.bytes > 16 * 2 ** 20);
  await delay(500);
  const { bytes } = recording.statistics;
  Deno.kill(pid, "SIGCONT");
  await sleeping;
  await recording.stop();
  assert.ok(bytes < 40e6 && recording.statistics.bytes > 60e6);
  assert.deepEqual(await frameNumbers(recording.path), counted(0, 210));
});

Deno.test("a muxer that dies stops its output with an error, and what it wrote plays", async () => {
  await using studio = await countingStudio();
  using _log = logged();
  const recording = await studio.record(scratch("a.mp4"));
  await studio.sleep(3000);
  await until(() => framesIn(recording.path).then((count) => count >= 30));
  Deno.kill(await muxerOf(recording.path), "SIGKILL");
  await until(() => !recording.active);
  await assert.rejects(recording.stop(), {
    code: obs.OBS_OUTPUT_ERROR,
    message: /FFmpeg ended unexpectedly/,
  });
  assert.deepEqual((await frameNumbers(recording.path)).slice(0, 30), counted(0, 30));
});

Deno.test("a muxer that hangs is given up, whether or not the output is being stopped", async () => {
  await using studio = await countingStudio();
  using _log = logged();
  for (
    const [more, message] of [[2000, /took no data for 3 s/], [0, /(did not finish|took no data) for 3 s/]]
  ) {
    const path = scratch("a.mkv");
    using output = encodedOutput("ffmpeg_muxer", { path, stall_timeout_sec: 3 }, more ? 2500 : 50);
    output.start();
    await studio.sleep(1000);
    Deno.kill(await muxerOf(path), "SIGSTOP");
    await studio.sleep(more);
    if (more) await until(() => !output.active);
    const { code, last_error } = await output.stop();
    assert.equal(code, obs.OBS_OUTPUT_ERROR);
    assert.match(last_error, message);
    assert.deepEqual(await muxersOf(path), []);
  }
});

Deno.test("an encoder that dies stops its output with its message, and the file is finished", async () => {
  await using studio = await countingStudio();
  using _log = logged();
  const recording = await studio.record(scratch("a.mp4"));
  await studio.sleep(2000);
  await until(() => recording.statistics.frames >= 20);
  recording.videoEncoder.destroyNow();
  const { code, last_error } = await recording.once("stop");
  assert.equal(code, obs.OBS_OUTPUT_ENCODE_ERROR);
  assert.match(last_error, /it was destroyed/);
  assert.equal((await inspect(recording.path)).video.nb_frames, String(recording.statistics.frames));
});

Deno.test("100 starts, each right after a stop, give 100 whole files and leave nothing over", async () => {
  await using studio = await countingStudio();
  const folder = scratch();
  using output = encodedOutput("ffmpeg_muxer", {}, 2500);
  const descriptors = () => readdirSync("/dev/fd").length;
  let early;
  for (let i = 0; i < 100; i++) {
    output.update({ path: join(folder, `${i}.mp4`) });
    output.start();
    await studio.sleep(100);
    // Every other start does not wait for the stop to end.
    const stopping = output.stop();
    if (i % 2) await stopping;
    if (i === 19) early = { descriptors: descriptors(), memory: Deno.memoryUsage().rss };
  }
  assert.deepEqual(await muxersOf(folder), []);
  await until(() => descriptors() <= early.descriptors);
  assert.ok(Deno.memoryUsage().rss - early.memory < 80e6);
  const list = join(folder, "all.ffconcat");
  Deno.writeTextFileSync(
    list,
    `ffconcat version 1.0\n${Array.from({ length: 100 }, (_, i) => `file ${i}.mp4\n`).join("")}`,
  );
  assert.deepEqual(await frameNumbers(list), counted(0, 300));
});
