import assert from "node:assert/strict";
import { dirname } from "node:path";
import * as obs from "../../mod.ts";
import { lumas } from "../support/inspect_media.ts";
import { logged } from "../support/logged.ts";
import { offlineStudio } from "../support/offline_studio.ts";
import { picture } from "../support/picture.ts";
import { scratch } from "../support/scratch.ts";
import { said, script } from "../support/scripts.ts";
import { until } from "../support/until.ts";

const heard = () => said.splice(0);

const square = (color) =>
  `obs.obs_register_source(obs.defineSource({ id: "square", create: () => ({}), get_width: () => 9, get_height: () => 9,
    video_render: () => obs.drawColor([${color}, 1], { width: 9, height: 9 }) }));`;

Deno.test("the hooks come in OBS's order, each after the one before has finished", async () => {
  const slow = (name) =>
    `export async function script_${name}() { await new Promise((r) => setTimeout(r, 5)); say("${name}"); }`;
  {
    await using studio = await offlineStudio();
    await new obs.ScriptHost(studio).load([
      script(`${["defaults", "load", "update", "save", "unload"].map(slow).join("\n")}
      export const script_tick = (seconds) => say(Math.round(1 / seconds));
      for (const name of ["finished_loading", "scripting_shutdown", "exit"]) obs.Studio.current.frontend.on(name, () => say(name));`),
    ]);
    await studio.sleep(50);
  }
  assert.deepEqual(heard(), [
    "defaults",
    "load",
    "update",
    "finished_loading",
    30,
    30,
    "scripting_shutdown",
    "exit",
    "save",
    "unload",
  ]);
});

Deno.test("unloading takes back a script's timers, listeners, hotkeys and types, and leaves another's", async () => {
  await using studio = await offlineStudio();
  const [first] = await new obs.ScriptHost(studio).load([
    script(`obs.timer_add(() => say("top level"), 100);
      export async function script_load() {
        await new Promise((resolve) => setTimeout(resolve, 1));
        obs.timer_add(() => say("timer"), 100);
        obs.signal_handler_connect_global(obs.obs_get_signal_handler(), (name) => name === "source_create" && say("listener"));
        obs.obs_frontend_add_event_callback((event) => event === obs.OBS_FRONTEND_EVENT_SCENE_LIST_CHANGED && say("event"));
        obs.obs_hotkey_register_frontend("mine", "Mine", () => {});
        ${square("1, 0, 0")}
      }`),
    script(`export const script_load = () => obs.timer_add(() => say("other"), 100);`),
  ]);
  const provoke = async () => {
    studio.scene();
    await studio.sleep(100);
    return [heard().sort(), Boolean(studio.hotkeys.find("mine")), obs.obs_source_get_display_name("square")];
  };
  assert.deepEqual(await provoke(), [["event", "listener", "other", "timer", "top level"], true, "square"]);
  await first.unload();
  using _log = logged();
  assert.deepEqual(await provoke(), [["other"], false, null]);
});

Deno.test("timers are removed by their callback or from inside it, and do not drift", async () => {
  await using studio = await offlineStudio();
  const times = [];
  const [steady, once] = [
    () => times.push(Math.round(studio.time)),
    () => times.push("once") && obs.remove_current_callback(),
  ];
  obs.timer_add(steady, 45);
  obs.timer_add(once, 10);
  await studio.sleep(140);
  obs.timer_remove(steady);
  await studio.sleep(140);
  assert.deepEqual(times, ["once", 45, 90, 135]);
});

Deno.test("a script logs under its name, finds its folder, and asks to quit", async () => {
  await using studio = await offlineStudio();
  using log = logged();
  const host = new obs.ScriptHost(studio);
  const path = script(
    `export function script_load() {
    obs.script_log(obs.LOG_WARNING, "careful"); say(obs.script_path()); obs.script_quit(3); }`,
    scratch("my show.ts"),
  );
  await host.load([path]);
  assert.deepEqual([log.lines, heard(), await host.finished], [["[my show.ts] careful"], [
    `${dirname(path)}/`,
  ], 3]);
});

Deno.test("a script that does not load is named with its line, and takes the others of its call along", async () => {
  await using studio = await offlineStudio();
  const host = new obs.ScriptHost(studio);
  const good = script(`export const script_unload = () => say("unloaded");`);
  const bad = script(`export function script_load() {\n throw new Error("no camera"); }`);
  await assert.rejects(host.load([good, bad]), { message: "Cannot run show.ts, line 3: no camera" });
  assert.deepEqual([heard(), host.scripts], [["unloaded"], []]);
  await assert.rejects(host.load(["absent.ts"]), /"absent.ts": there is no such file/);
  await assert.rejects(host.load(["old.lua"]), /how to port it/);
});

Deno.test("a reload replaces a script and its types, and the recording goes on", async () => {
  await using studio = await offlineStudio();
  using log = logged();
  const version = (name, color) =>
    `${square(color)} export const script_load = () => obs.timer_add(() => say("${name}"), 400);`;
  const path = script(version("old", "1, 0, 0"));
  const [loaded] = await new obs.ScriptHost(studio).load([path]);
  const source = studio.source("square");
  const recording = await studio.record(scratch("through.mkv"));
  await studio.sleep(500);
  script(version("new", "0, 1, 0"), path);
  await loaded.reload();
  await studio.sleep(500);
  await recording.stop();
  (await picture(source)).assertAt(4, 4, [0, 255, 0]);
  assert.deepEqual([heard(), log.lines, (await lumas(recording.path)).length], [["old", "new"], [], 30]);
});

Deno.test("the old script goes on, with its types, if the new one fails at any stage", async () => {
  await using studio = await offlineStudio();
  const path = script(
    `${square("1, 0, 0")} export const script_load = () => obs.timer_add(() => say("old"), 100);`,
  );
  const [loaded] = await new obs.ScriptHost(studio).load([path]);
  const source = studio.source("square");
  const start = `${square("0, 1, 0")} obs.timer_add(() => say("new"), 100);`;
  const faults = [
    "let = = ;",
    "throw new Error();",
    "export const script_defaults = () => null.x;",
    "export const script_load = async () => null.x;",
  ];
  for (const fault of faults) {
    script(`${start} ${fault}`, path);
    await assert.rejects(loaded.reload(), /Cannot run show.ts/);
    await studio.sleep(100);
    assert.deepEqual(heard(), ["old"], fault);
    (await picture(source)).assertAt(4, 4, [255, 0, 0]);
  }
});

Deno.test("a watched script is reloaded when an editor replaces its file", async () => {
  await using studio = await offlineStudio();
  const path = script(`export const script_load = () => say("first");`);
  await new obs.ScriptHost(studio).load([path], { watch: true });
  Deno.renameSync(script(`export const script_load = () => say("second");`, `${path}.new`), path);
  await until(() => said.length === 2);
  assert.deepEqual(heard(), ["first", "second"]);
});

Deno.test("scripts are unloaded before the engine stops, while their outputs still run", async () => {
  const studio = await offlineStudio();
  await new obs.ScriptHost(studio).load([script(`let recording;
    export async function script_load() { recording = await obs.Studio.current.record(${
    JSON.stringify(scratch("a.mkv"))
  }); }
    export const script_unload = () => say(recording.active);`)]);
  await studio.sleep(100);
  await obs.obs_shutdown();
  assert.deepEqual(heard(), [true]);
});

Deno.test("a server's requests do not run as the script that was imported last", async () => {
  await using studio = await offlineStudio();
  const onRequest = () => new Response(studio.hotkeys.register("served", () => {}).name);
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, onRequest);
  const [loaded] = await new obs.ScriptHost(studio).load([script("export function script_load() {}")]);
  await (await fetch(`http://127.0.0.1:${server.addr.port}`)).text();
  await loaded.unload();
  assert.ok(studio.hotkeys.find("served"));
});

Deno.test("a recording outlasts the script that started it, and still knows its parts", async () => {
  await using studio = await offlineStudio();
  const [loaded] = await new obs.ScriptHost(studio).load([script(`export async function script_load() {
    say(await obs.Studio.current.record(${
    JSON.stringify(scratch("a.mkv"))
  }, { split: { seconds: 1 } })); }`)]);
  const [recording] = heard();
  await loaded.unload();
  await studio.sleep(1500);
  await recording.stop();
  assert.deepEqual((await Promise.all(recording.paths.map(lumas))).map(({ length }) => length), [30, 15]);
});
