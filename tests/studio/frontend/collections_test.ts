import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import * as obs from "../../../mod.ts";
import { readJson } from "../../support/collections.ts";
import { frontendStudio } from "../../support/frontend.ts";
import { logged } from "../../support/logged.ts";
import { picture } from "../../support/picture.ts";

Deno.test("leaving a collection saves it, and coming back finds it as it was", async () => {
  await using show = await frontendStudio();
  const { studio, events, folder } = show;
  using log = logged();
  assert.ok(obs.obs_frontend_add_scene_collection("../Late: show"));
  assert.equal(dirname(studio.collection.path), join(folder, "scenes"));
  assert.deepEqual(obs.obs_frontend_get_scene_names(), ["Scene"]);
  assert.deepEqual(obs.obs_frontend_get_scene_collections().sort(), ["../Late: show", "Untitled"]);
  assert.equal(events().at(-1), "SCENE_COLLECTION_LIST_CHANGED");

  obs.obs_frontend_set_current_scene_collection("Untitled");
  assert.deepEqual(events(), [
    "SCENE_COLLECTION_CHANGING",
    "SCENE_COLLECTION_CLEANUP",
    "SCENE_LIST_CHANGED",
    "TRANSITION_LIST_CHANGED",
    "TRANSITION_CHANGED",
    "SCENE_CHANGED",
    "SCENE_COLLECTION_CHANGED",
  ]);
  assert.deepEqual([obs.obs_frontend_get_current_scene_collection(), obs.obs_frontend_get_scene_names()], [
    "Untitled",
    ["Red", "Blue"],
  ]);
  (await picture(studio)).assertAt(9, 9, [255, 0, 0]);

  assert.ok(!obs.obs_frontend_add_scene_collection("Untitled"));
  obs.obs_frontend_set_current_scene_collection("Untitlet");
  assert.deepEqual(log.lines.map((line) => line.split(": ")[1]), [
    "it exists already",
    'did you mean "Untitled"?',
  ]);
});

Deno.test("save callbacks keep a script's data in the collection, and preload callbacks come before its sources", async () => {
  await using show = await frontendStudio();
  const { studio } = show;
  const heard = [];
  const onSave = (data, saving) =>
    saving ? data.setInt("score", 3) : heard.push(["loaded", data.getInt("score"), studio.scenes.length]);
  const onPreload = (data) => heard.push(["preload", data.getInt("score"), studio.scenes.length]);
  obs.obs_frontend_add_save_callback(onSave);
  obs.obs_frontend_add_preload_callback(onPreload);
  obs.obs_frontend_save();
  const { path } = studio.collection;
  assert.deepEqual(readJson(path).modules, { score: 3 });
  studio.loadCollection(path);
  obs.obs_frontend_remove_save_callback(onSave);
  obs.obs_frontend_remove_preload_callback(onPreload);
  studio.loadCollection(path);
  assert.deepEqual(heard, [["preload", 3, 0], ["loaded", 3, 2]]);
});

Deno.test("profiles are made, copied, chosen and deleted by name", async () => {
  await using show = await frontendStudio();
  const { studio, events } = show;
  obs.obs_frontend_create_profile("Small");
  assert.deepEqual(events(), ["PROFILE_LIST_CHANGED", "PROFILE_CHANGING", "PROFILE_CHANGED"]);
  using service = new obs.Service("rtmp_custom", "test", {
    server: "rtmp://example.invalid/live",
    key: "abcdef",
  });
  obs.obs_frontend_set_streaming_service(service);
  obs.obs_frontend_save_streaming_service();

  obs.obs_frontend_duplicate_profile("Wide");
  assert.equal(obs.obs_frontend_get_streaming_service().settings.getString("key"), "abcdef");
  const config = obs.obs_frontend_get_profile_config();
  assert.equal(obs.config_get_int(config, "Video", "BaseCX"), 320);
  obs.config_set_int(config, "Video", "BaseCX", 640);
  obs.obs_frontend_reset_video();
  assert.equal(studio.canvas.width, 640);
  assert.deepEqual(obs.obs_frontend_get_profiles(), ["Small", "Wide"]);

  const folder = obs.obs_frontend_get_current_profile_path();
  obs.obs_frontend_set_current_profile("Small");
  assert.deepEqual([obs.obs_frontend_get_current_profile(), studio.canvas.width], ["Small", 320]);
  Deno.writeTextFileSync(join(folder, "notes.txt"), "mine");
  obs.obs_frontend_delete_profile("Wide");
  assert.deepEqual([obs.obs_frontend_get_profiles(), existsSync(join(folder, "notes.txt"))], [
    ["Small"],
    true,
  ]);
  assert.throws(() => studio.frontend.profiles.delete("Small"), /the only one/);
});
