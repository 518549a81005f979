import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { ScriptHost } from "../../mod.ts";
import { collectionFile, readJson } from "../support/collections.ts";
import { logged } from "../support/logged.ts";
import { offlineStudio } from "../support/offline_studio.ts";
import { said, script } from "../support/scripts.ts";

const SETTINGS = `
  export function script_defaults(s) {
    s.setDefaults({ count: 1, title: "none", loud: false });
    obs.obs_data_set_default_double(s, "gain", 1);
  }
  export const script_properties = () => ({
    count: { type: "int", label: "Count", min: 0, max: 9 },
    side: { type: "list", label: "Side", options: [["Left", -1], ["Right", 1]] },
    tint: { type: "color", label: "Tint" },
    files: { type: "editable_list", label: "Files" },
    token: { type: "text", label: "Token", text: "password" },
    go: { type: "button", label: "Go" },
  });`;

const storeOf = (path) => path.replace(/\.ts$/, ".settings.json");
const store = (path, settings, version = 1) =>
  Deno.writeTextFileSync(storeOf(path), JSON.stringify({ version, settings }));

async function valuesOf(path, set = {}, collection?) {
  await using studio = await offlineStudio();
  if (collection) studio.loadCollection(collectionFile(collection));
  const [loaded] = await new ScriptHost(studio).load([path], { set });
  return loaded.settings.toObject({ defaults: true });
}

Deno.test("a text is read as the type of its property, or else of its default", async () => {
  const set = {
    count: "3",
    title: "007",
    loud: "yes",
    gain: "0.5",
    side: "Right",
    tint: "#ff8800",
    files: '["a.png"]',
  };
  assert.deepEqual(await valuesOf(script(SETTINGS), set), {
    count: 3,
    title: "007",
    loud: true,
    gain: 0.5,
    side: 1,
    tint: 0xff0088ff,
    files: [{ value: "a.png" }],
  });
});

Deno.test("a wrong key or value is refused before any script starts", async () => {
  const path = script(`${SETTINGS} export const script_load = () => say("started");`);
  const faults = [
    [{ count: "10" }, /"count" of show.ts to "10": it takes a whole number from 0 to 9/],
    [{ count: "1.5" }, /whole number/],
    [{ gain: "" }, /it takes a number$/],
    [{ loud: "maybe" }, /true or false/],
    [{ side: "Up" }, /one of -1, 1/],
    [{ files: "{" }, /a JSON array/],
    [{ titel: "x" }, /Unknown setting "titel": did you mean "title"/],
    [{ go: "x" }, /Unknown setting "go"/],
  ];
  for (const [set, message] of faults) await assert.rejects(valuesOf(path, set), message);
  assert.deepEqual(said, []);
});

Deno.test("saved values lie over the collection's and the defaults, and --set over all", async () => {
  const path = script(SETTINGS);
  const fromObs = { path: "C:\\obs\\show.lua", settings: { count: 2, title: "obs", gain: 2 } };
  store(path, { count: 4, title: "saved" });
  const values = await valuesOf(path, { count: "5" }, {
    sources: [],
    modules: { "scripts-tool": [fromObs] },
  });
  assert.deepEqual(values, { count: 5, title: "saved", gain: 2, loud: false });
});

Deno.test("a saved value that its property rejects gives way to the default", async () => {
  const path = script(SETTINGS);
  store(path, { count: 99, note: "kept" });
  using log = logged();
  const { count, note } = await valuesOf(path);
  assert.deepEqual([count, note], [1, "kept"]);
  assert.match(log.lines[0], /\[show.ts\] The saved "count" is not a whole number from 0 to 9/);
});

Deno.test("what a script saves is there at the next start, and what --set gave is not", async () => {
  const silent = script(SETTINGS);
  await valuesOf(silent, { count: "7" });
  assert.ok(!existsSync(storeOf(silent)));

  const path = script(
    `${SETTINGS} export const script_save = (s) => s.setInt("runs", s.getInt("runs") + 1);`,
  );
  await valuesOf(path, { count: "7" });
  await valuesOf(path);
  assert.deepEqual(readJson(storeOf(path)), { version: 1, settings: { runs: 2 } });
});

Deno.test("a store of a newer version is refused and left alone", async () => {
  const path = script(SETTINGS);
  store(path, { count: 2 }, 2);
  await assert.rejects(valuesOf(path), /its version is 2/);
  assert.equal(readJson(storeOf(path)).version, 2);
});

Deno.test("an update is checked, reaches the script, is saved, and keeps a password out of the log", async () => {
  await using studio = await offlineStudio();
  using log = logged();
  const path = script(
    `${SETTINGS} export const script_update = (s) => obs.script_log(obs.LOG_WARNING, s.getInt("count") + s.getString("token"));`,
  );
  const [loaded] = await new ScriptHost(studio).load([path]);
  await assert.rejects(loaded.update({ count: 2, side: 0 }), /one of/);
  await loaded.update({ count: 3, token: "hunter22" });
  await loaded.save();
  assert.deepEqual(log.lines, ["[show.ts] 1", "[show.ts] 3***"]);
  assert.deepEqual(readJson(storeOf(path)).settings, { count: 3, token: "hunter22" });
});
