import assert from "node:assert/strict";
import { statistics } from "../../mod.ts";
import { clip, flashAndBeep } from "../support/clips.ts";
import { offlineStudio } from "../support/offline_studio.ts";
import { scratch } from "../support/scratch.ts";

Deno.test("every stage of a recording is counted, and every queue listed while it exists", async () => {
  const path = await clip("clip.mkv", flashAndBeep(1));
  await using studio = await offlineStudio();
  assert.ok(Object.values(statistics().milliseconds).every((ms) => ms === 0));
  studio.program = studio.media(path, { loop: true });
  const recording = await studio.record(scratch("out.mkv"));
  // The muxer starts with the first packets, which the encoder holds back for a while.
  while (studio.time < 60_000 && !statistics().queues.some(({ name }) => name.includes("muxer"))) {
    await studio.sleep(500);
  }
  const during = statistics().queues;
  await recording.stop();
  const { frames, milliseconds, queues } = statistics();
  assert.equal(frames, Math.round(studio.time * 0.03));
  assert.deepEqual(Object.keys(milliseconds).filter((stage) => !(milliseconds[stage] > 0)), []);
  assert.match(during.map(({ name }) => name).join(), /source "clip.mkv",canvas "Main",encoder .*,the muxer/);
  assert.ok(
    during.every(({ used, limit }) => used <= limit),
  );
  assert.deepEqual(queues.map(({ name }) => name), ['source "clip.mkv"']);
});
