import assert from "node:assert/strict";
import { collectionFile, color, readJson, scene } from "../../support/collections.ts";
import { offlineStudio } from "../../support/offline_studio.ts";

const key = (name) => [{ key: `OBS_KEY_${name}` }];
const TALK_KEYS = {
  "OBSBasic.SelectScene": key("F1"),
  "libobs.show_scene_item.2": key("T"),
  "libobs.hide_scene_item.2": key("T"),
  "libobs.hide_scene_item.Blue": key("H"),
  "libobs.show_scene_item.9": key("G"),
};

function load(studio) {
  const path = collectionFile({
    current_scene: "Talk",
    sources: [
      scene("Talk", [{ name: "Blue" }, { name: "Red" }], { hotkeys: TALK_KEYS }),
      scene("Pause", [], { hotkeys: { "OBSBasic.SelectScene": key("F2") } }),
      color("Blue", 0xffff0000),
      color("Red", 0xff0000ff),
    ],
  });
  studio.loadCollection(path);
  return { path, press: (keys) => [true, false].forEach((pressed) => studio.hotkeys.inject(keys, pressed)) };
}

Deno.test("a scene's key puts it on air, or in studio mode into the preview", async () => {
  await using studio = await offlineStudio();
  const { press } = load(studio);
  press("F2");
  assert.equal(studio.program.name, "Pause");
  studio.frontend.desk.studioMode = true;
  press("F1");
  assert.deepEqual([studio.program.name, studio.frontend.desk.preview.name], ["Pause", "Talk"]);
});

Deno.test("an item's keys show and hide it, by its id or its name, and are saved as they were", async () => {
  await using studio = await offlineStudio();
  const { press, path } = load(studio);
  const visibleAfter = (keys) => (press(keys), studio.find("Talk").items.map(({ visible }) => visible));
  assert.deepEqual(["T", "T", "H", "G"].map(visibleAfter), [[true, false], [true, true], [false, true], [
    false,
    true,
  ]]);
  studio.saveCollection();
  assert.deepEqual(readJson(path).sources[0].hotkeys, TALK_KEYS);
});
