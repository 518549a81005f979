import assert from "node:assert/strict";
import * as obs from "../../mod.ts";
import { framesIn } from "../support/inspect_media.ts";
import { logged } from "../support/logged.ts";
import { scratch } from "../support/scratch.ts";
import { Program, script } from "../support/scripts.ts";

// Not quiet, so that what Deno itself complains of is heard.
const runScript = (code: string, env = {}) => new Program([script(code)], { env, quiet: false }).ended;

Deno.test("the engine stops, names what was never released, and starts afresh", async () => {
  using log = logged();
  for (const locale of ["de-DE", "fr-FR"]) {
    assert.equal(obs.obs_initialized(), false);
    assert.throws(() => obs.obs_scene_create("Early"), /The engine is not running/);
    assert.deepEqual([
      await obs.obs_startup({ clock: "offline", handleExit: false }),
      await obs.obs_startup(),
    ], [true, false]);
    assert.deepEqual([obs.obs_get_locale(), obs.obs_get_video_info({}), obs.obs_get_source_by_name("Leak")], [
      "en-US",
      false,
      null,
    ]);
    obs.obs_set_locale(locale);
    assert.equal(obs.obs_get_locale(), locale);
    obs.proc_handler_add(
      obs.obs_get_proc_handler(),
      "void greet(out string text)",
      (call) => call.set("text", locale),
    );
    assert.equal(obs.obs_get_proc_handler().call("greet").string("text"), locale);
    assert.equal(
      obs.obs_reset_video({ base_width: 64, base_height: 36, fps_num: 25 }),
      obs.OBS_VIDEO_SUCCESS,
    );
    const info = {};
    assert.deepEqual([obs.obs_get_video_info(info), info.output_width, info.fps_num], [true, 64, 25]);
    obs.obs_source_create("color_source_v3", "Leak", null);
    await obs.obs_shutdown();
  }
  assert.deepEqual(log.lines, Array(2).fill('Never released: source "Leak"'));
});

Deno.test("the version's number and text agree", () => {
  const version = obs.obs_get_version();
  assert.equal(
    [version >>> 24, version >>> 16 & 255, version & 65535].join("."),
    obs.obs_get_version_string(),
  );
});

Deno.test("a script that has shut the engine down ends, and has printed nothing", async () => {
  const { code, stderr } = await runScript(
    "await obs.obs_startup(); await obs.sleep(50); await obs.obs_shutdown();",
    { XDG_RUNTIME_DIR: "" },
  );
  assert.deepEqual([code, stderr], [0, ""]);
});

Deno.test("without an adapter, the message says what to install", async () => {
  const env = {
    VK_ICD_FILENAMES: "/nonexistent.json",
    VK_DRIVER_FILES: "/nonexistent.json",
    DENO_WEBGPU_BACKEND: "vulkan",
  };
  const { code, stderr } = await runScript("await obs.Studio.open();", env);
  assert.equal(code, 1);
  assert.match(stderr, /WebGPU found no adapter.*apt-get install mesa-vulkan-drivers/);
});

Deno.test("an offline script that simply ends still finishes its recording", async () => {
  const path = scratch("unfinished.mp4");
  const { code, stderr } = await runScript(`
    const studio = await obs.Studio.open({ width: 64, height: 36, clock: "offline" });
    await studio.record(${JSON.stringify(path)});
    await studio.sleep(1000);`);
  assert.equal(code, 0, stderr);
  assert.equal(await framesIn(path), 30);
});
