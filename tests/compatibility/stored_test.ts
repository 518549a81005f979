// Showrunner wrote the files in stored/. Every later version must open them, so they are never edited.
// The scheduler's database has its own, in tests/schedule/state/.
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { readSlot } from "../../src/remote/persistent_data.ts";
import { SettingsStore } from "../../src/scripting/settings_store.ts";
import { offlineStudio } from "../support/offline_studio.ts";
import { picture } from "../support/picture.ts";

const stored = (name) => new URL(`stored/${name}`, import.meta.url);

Deno.test("a collection that version 0.1 saved shows what it did", async () => {
  await using studio = await offlineStudio();
  studio.loadCollection(stored("collection_v1.json"));
  const items = studio.program.items.map(({ source, visible }) => [source.name, visible]);
  assert.deepEqual(items, [["Inner", true], ["Röd", true], ["Hidden", false]]);
  assert.deepEqual([studio.switcher.transition.id, studio.switcher.duration], ["slide_transition", 450]);
  const shown = await picture(studio);
  shown.assertAt(220, 120, [255, 0, 0]);
  shown.assertAt(260, 120, [0, 0, 255]);
});

Deno.test("the settings that version 0.1 saved for a script are read", () => {
  const settings = new SettingsStore(stored("script_v1.ts")).read(null);
  assert.deepEqual(settings.toObject(), {
    title: "Café",
    count: 3,
    ratio: 1.5,
    live: true,
    font: { face: "Sans" },
  });
});

Deno.test("what a remote client stored with version 0.1 is read", () => {
  assert.deepEqual(readSlot(fileURLToPath(stored("persistent_data_v1.json")), "score"), { home: 2 });
});
