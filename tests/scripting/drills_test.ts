import assert from "node:assert/strict";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import * as obs from "../../mod.ts";
import { core } from "../../src/core/running.ts";
import { Gpu } from "../../src/graphics/gpu/gpu.ts";
import { sampleAt } from "../support/counting_show.ts";
import { counted, countingStudio, frameNumbers } from "../support/counting_studio.ts";
import { samples } from "../support/inspect_media.ts";
import { logged } from "../support/logged.ts";
import { offlineStudio } from "../support/offline_studio.ts";
import { scratch } from "../support/scratch.ts";
import { said, script } from "../support/scripts.ts";

const load = (studio, code) => new obs.ScriptHost(studio).load([script(code, scratch("faulty.ts"))]);

Deno.test("what throws or rejects is logged with the script's name, and the rest goes on", async () => {
  await using studio = await countingStudio();
  using log = logged();
  await load(
    studio,
    `const studio = obs.Studio.current;
    const fail = (what) => () => { throw new Error(what); };
    export const script_tick = fail("tick");
    export function script_load() {
      studio.on("source_create", fail("listener"));
      studio.on("source_create", async () => fail("async listener")());
      studio.on("source_create", () => say("next listener"));
      studio.after(100, fail("timer"));
      studio.after(200, async () => fail("async timer")());
      const size = { get_width: () => 1, get_height: () => 1 };
      const broken = obs.defineSource({ id: "broken", create: () => ({}), ...size, video_render: fail("render") });
      studio.canvas.channels.set(1, studio.source(broken));
    }`,
  );
  const recording = await studio.record(scratch("on.mkv"));
  await studio.sleep(1000);
  await recording.stop();
  const causes = log.lines.map((line) => line.match(/^\[faulty.ts\] .* failed: (.*)/)?.[1]);
  assert.deepEqual(causes.sort(), ["async listener", "async timer", "listener", "render", "tick", "timer"]);
  assert.deepEqual([said.splice(0), await frameNumbers(recording.path)], [["next listener"], counted(0, 30)]);
});

Deno.test("a listener may remove its source, switch scenes or stop the output, and none is skipped", async () => {
  await using studio = await offlineStudio();
  using log = logged();
  const [first, second, third] = [studio.scene(), studio.scene(), studio.scene()];
  const source = first.add(studio.color("#f00")).source;
  studio.program = first;
  studio.switcher.transition = studio.transition("fade_transition");
  const recording = await studio.record(scratch("stopped.mkv"));
  const heard = [];
  source.on("update", () => heard.push("remove") && source.remove());
  source.on("update", () => heard.push("switch") && (studio.program = second));
  source.on("update", () => heard.push("last"));
  studio.frontend.on("scene_changed", () => studio.program = third);
  studio.frontend.on("scene_changed", () => heard.push("changed"));
  studio.on("source_transition_stop", () => recording.stop());
  studio.frontend.on("scene_changed", () => recording.stop());
  recording.on("stopping", () => heard.push("stopping") && recording.stop());
  await studio.sleep(100);
  source.update({ width: 10 });
  await studio.sleep(1000);
  assert.deepEqual(heard, ["remove", "switch", "last", "changed", "stopping", "changed"]);
  assert.deepEqual([source.alive, studio.program === third, recording.active, log.lines], [
    false,
    true,
    false,
    [],
  ]);
});

Deno.test("releasing too often is an error that names the object, and never releasing is listed at the end", async () => {
  using log = logged();
  {
    await using studio = await offlineStudio();
    const scene = studio.scene("Stage");
    await load(
      studio,
      `export function script_load() {
      obs.obs_source_create("color_source_v3", "Forgotten", null, null);
      const shown = obs.obs_source_create("color_source_v3", "Shown", null, null);
      obs.Studio.current.find("Stage").add(shown);
      obs.timer_add(() => obs.obs_source_release(shown), 100);
    }`,
    );
    await studio.sleep(250);
    assert.ok(scene.items[0].source.alive);
  }
  assert.equal(log.lines.length, 2);
  assert.match(log.lines[0], /^\[faulty.ts\].*release source "Shown"/);
  assert.equal(log.lines[1], 'Never released: source "Forgotten"');
});

Deno.test("a script that blocks for 300 ms costs the recording no frame and no sample", async () => {
  await using studio = await countingStudio({ clock: "realtime" });
  const recording = await studio.record(scratch("blocked.mkv"), { audio: { codec: "pcm_f32le" } });
  await load(
    studio,
    `export const script_load = () => obs.Studio.current.after(200, () => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
    say("blocked");
  });`,
  );
  await studio.sleep(900);
  await recording.stop();
  const [numbers, sound] = [await frameNumbers(recording.path), await samples(recording.path)];
  assert.deepEqual([said.splice(0), numbers], [
    ["blocked"],
    counted(numbers[0], Math.max(27, numbers.length)),
  ]);
  assert.equal(sound.length, 1600 * numbers.length);
  // Each sample of an unbroken sine follows from the two before it.
  const factor = sampleAt(2) / sampleAt(1);
  const broken = (sample, i) => i > 1 && Math.abs(sample - factor * sound[i - 1] + sound[i - 2]) > 1e-4;
  assert.deepEqual([sound.findIndex(broken), sound.some((sample) => sample > 0.39)], [-1, true]);
});

function census() {
  const { sources, hotkeys, loop, outputs, encoders } = core();
  const counts = Object.entries({ sources, hotkeys, outputs, encoders }).map((
    [name, all],
  ) => [name, [...all].length]);
  return {
    ...Object.fromEntries(counts),
    ticks: loop.ticks.size,
    descriptors: [...Deno.readDirSync("/dev/fd")].length,
    textures: Gpu.current.textures.count,
  };
}

function assertFlat(before) {
  for (const [name, count] of Object.entries(census())) {
    assert.ok(count <= before[name], `${name}: ${before[name]} became ${count}`);
  }
}

/** Collects garbage until none of the objects is left, or says how many are. */
async function assertCollected(references) {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  await new Promise((resolve) => setTimeout(resolve));
  collect();
  const left = references.filter((reference) => reference.deref()).length;
  assert.ok(left < references.length / 100, `${left} of ${references.length} are still in memory`);
}

Deno.test("10,000 sources that are made, updated and released leave nothing behind", async () => {
  await using studio = await offlineStudio({ width: 64, height: 36 });
  using _viewer = studio.canvas.video.subscribe(() => {});
  const [scene, references] = [studio.scene(), []];
  const speaker = obs.defineSource({ id: "speaker", create: () => ({}) });
  studio.program = scene;
  const churn = async (rounds) => {
    for (let round = 0; round < rounds; round++) {
      const sources = Array.from(
        { length: 100 },
        (_, i) => i % 2 ? studio.source(speaker) : studio.color("#123"),
      );
      for (const source of sources) scene.add(source).source.update({ width: 8 + round % 8 });
      studio.filter(sources[98], "color_filter", { brightness: 0.1 });
      await studio.sleep(34);
      for (const source of sources) references.push(new WeakRef(source)), source.remove();
    }
    await studio.sleep(200);
  };
  await churn(16);
  const before = census();
  await churn(100);
  assertFlat(before);
  await assertCollected(references);
});

Deno.test("hours of switching scenes and reloading scripts leave nothing behind", async () => {
  await using studio = await offlineStudio({ width: 64, height: 36, fps: 1 });
  using _viewer = studio.canvas.video.subscribe(() => {});
  for (const color of ["#f00", "#00f"]) studio.scene().add(studio.color(color));
  const [loaded] = await load(
    studio,
    `export function script_load() {
    const { scenes, frontend } = obs.Studio.current;
    frontend.transitions.current = frontend.transitions.find("Fade");
    frontend.transitions.duration = 2000;
    obs.obs_hotkey_register_frontend("next", "Next", () => {});
    obs.timer_add(() => obs.obs_frontend_set_current_scene(scenes.reverse()[0]), 120_000);
  }
  export function script_tick() {}`,
  );
  const hours = async (count) => {
    for (let half = 0; half < 2 * count; half++) await loaded.reload(), await studio.sleep("1805s");
  };
  await hours(0.5);
  const before = census();
  await hours(2);
  assertFlat(before);
});
