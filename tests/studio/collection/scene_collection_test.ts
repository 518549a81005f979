import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { SceneCollection, Settings } from "../../../mod.ts";
import { standardTransitionNames } from "../../../src/studio/collection/standard_transitions.ts";
import {
  collectionFile,
  color,
  newCollection,
  oldCollection,
  point,
  readJson,
  scene,
} from "../../support/collections.ts";
import { logged } from "../../support/logged.ts";
import { losses } from "../../support/losses.ts";
import { offlineStudio } from "../../support/offline_studio.ts";
import { picture } from "../../support/picture.ts";
import { scratch } from "../../support/scratch.ts";
import { imageFile } from "../../support/test_images.ts";

const [RED, BLUE] = [[255, 0, 0], [0, 0, 255]];
const names = (list) => list.map(({ name }) => name);

Deno.test("an old collection goes on air with its groups, order, devices and transitions", async () => {
  using log = logged();
  await using studio = await offlineStudio();
  const collection = studio.loadCollection(collectionFile(oldCollection()));
  const shown = await picture(studio);
  shown.assertAt(10, 10, BLUE);
  shown.assertAt(220, 120, RED);
  assert.deepEqual(names(studio.scenes), ["Pause", "Talk"]);
  assert.deepEqual(studio.program.items.map(({ source }) => source.name), ["Pause", "Corner", "Capture"]);
  assert.equal(studio.canvas.channels.get(3).audio.volume, 0.5);
  assert.deepEqual(names(collection.transitions), ["Cut", "Fade", "Whirl"]);
  assert.deepEqual([studio.switcher.transition.id, studio.switcher.duration], ["fade_transition", 500]);
  assert.match(log.lines.join(), /Not available here, but kept: "Mic" \(some_microphone\), "Capture"/);
});

Deno.test("a new collection follows the canvas's size, and has its second canvas and its preview", async () => {
  await using studio = await offlineStudio();
  const collection = studio.loadCollection(collectionFile(newCollection()));
  const shown = await picture(studio);
  assert.equal(shown.count(([red]) => red > 128), 40 * 40);
  shown.assertAt(161, 91, RED);
  assert.deepEqual([studio.program.uuid, collection.preview.name], ["live", "Next"]);
  assert.equal(studio.switcher.transition.id, "cut_transition");
  const saved = readJson(studio.saveCollection().path);
  assert.deepEqual([saved.resolution, saved.sources[1].settings.items[0].scale_ref], [
    point(320, 180),
    point(90, 160),
  ]);
});

Deno.test("loading and saving loses nothing, leaks nothing, and keeps a backup", async () => {
  using log = logged();
  for (const original of [oldCollection(), newCollection()]) {
    const path = collectionFile(original);
    const collection = SceneCollection.read(path);
    await using studio = await offlineStudio(collection.resolution);
    studio.loadCollection(collection);
    await studio.sleep(100);
    studio.saveCollection();
    assert.deepEqual(losses(original, readJson(path)), []);
    assert.deepEqual(readJson(`${path}.bak`), original);
  }
  assert.doesNotMatch(log.lines.join(), /Never released/);
});

Deno.test("large integers and whole reals are saved as they were written", async () => {
  const path = scratch("show.json");
  const settings = '{"window":18446744073709551615,"gain":1.0}';
  Deno.writeTextFileSync(path, `{"sources":[{"name":"A","id":"unknown","settings":${settings}}]}`);
  using _ = logged();
  await using studio = await offlineStudio();
  studio.loadCollection(path);
  studio.saveCollection();
  assert.ok(Deno.readTextFileSync(path).replace(/\s/g, "").includes(settings));
});

Deno.test("a layout in pixels keeps them through a canvas of another size", async () => {
  using _ = logged();
  const [path, profile] = [collectionFile(oldCollection()), scratch("basic.ini")];
  Deno.writeTextFileSync(profile, "[Video]\nBaseCX=320\nBaseCY=180");
  await using studio = await offlineStudio({ width: 64, height: 64 });
  studio.loadCollection(path);
  studio.saveCollection();
  studio.loadProfile(profile);
  (await picture(studio)).assertAt(220, 120, RED);
  studio.loadCollection(path);
  (await picture(studio)).assertAt(220, 120, RED);
});

Deno.test("a group keeps its size while one of its sources is unknown here", async () => {
  using _ = logged();
  const original = oldCollection();
  const items = [{ name: "Capture", pos: point(0, 0) }, { name: "Red", pos: point(0, 0) }];
  original.groups[0].settings = { custom_size: true, cx: 100, cy: 60, items };
  await using studio = await offlineStudio();
  studio.loadCollection(collectionFile(original));
  await studio.sleep(100);
  assert.deepEqual([studio.find("Corner").width, studio.find("Corner").height], [100, 60]);
});

Deno.test("a show that a script made is saved, with what it changed, and loads again", async () => {
  const path = scratch("made/Lecture.json");
  {
    await using studio = await offlineStudio();
    assert.throws(() => studio.saveCollection(), /none was loaded, so give a path/);
    studio.program = studio.scene("Main");
    studio.program.add(studio.color("#f00", { name: "Red", width: 20, height: 20 }), { x: 100 });
    studio.color("#00f", { name: "Gone" }).remove();
    studio.saveCollection(path).modules.setObject("mine", { count: 1 });
    studio.saveCollection();
  }
  await using studio = await offlineStudio();
  const collection = studio.loadCollection(path);
  (await picture(studio)).assertAt(110, 10, RED);
  assert.deepEqual([collection.name, collection.modules.toObject(), studio.find("Gone")], ["Lecture", {
    mine: { count: 1 },
  }, undefined]);
  assert.equal(studio.switcher.transition.id, "cut_transition");
});

Deno.test("a collection replaces the previous one, even while a script holds one of its sources", async () => {
  using _ = logged();
  await using studio = await offlineStudio();
  studio.loadCollection(collectionFile(oldCollection()));
  using held = studio.find("Red").ref();
  studio.scene("Added");
  const path = collectionFile(newCollection());
  for (let round = 0; round < 2; round++) studio.loadCollection(path);
  assert.ok(held.removed);
  assert.equal(studio.canvas.channels.get(3), null);
  (await picture(studio)).assertAt(161, 91, RED);
  studio.saveCollection();
  assert.deepEqual(readJson(path).sources.map(({ uuid, name }) => `${uuid} ${name}`), [
    "live Live",
    "tall Live",
    "next Next",
    "red Red",
  ]);
  assert.deepEqual(readJson(path).canvases, newCollection().canvases);
});

Deno.test("items show the collection's own sources where a script has taken their names", async () => {
  using _ = logged();
  await using studio = await offlineStudio();
  studio.color("#0f0", { name: "Blue" });
  studio.scene("Talk");
  studio.loadCollection(collectionFile(oldCollection()));
  (await picture(studio)).assertAt(10, 10, BLUE);
});

Deno.test("a picture beside the collection is found, and its old path is kept where that is safe", async () => {
  const file = "C:\\Users\\someone\\Pictures\\Logo.PNG";
  const path = collectionFile({
    sources: [scene("Main", [{ name: "Logo" }]), { name: "Logo", id: "image_source", settings: { file } }],
  });
  const found = join(dirname(path), "assets", "logo.png");
  Deno.mkdirSync(dirname(found));
  Deno.copyFileSync(await imageFile("logo.png"), found);
  await using studio = await offlineStudio();
  studio.loadCollection(path);
  await studio.sleep(100);
  (await picture(studio)).assertAt(5, 5, RED);
  const savedFile = (to) => readJson(studio.saveCollection(to).path).sources[1].settings.file;
  assert.deepEqual([savedFile(path), savedFile(scratch("elsewhere.json"))], [file, found]);
});

Deno.test("a script that a collection names is not run, and an item without a source is kept", async () => {
  using _ = logged();
  const path = collectionFile({
    ...oldCollection(),
    sources: [scene("Main", [{ name: "Lost" }]), color("Red", 0)],
  });
  Deno.writeTextFileSync(join(dirname(path), "script.ts"), "globalThis.scriptRan = true;");
  await using studio = await offlineStudio();
  studio.loadCollection(path);
  await studio.sleep(100);
  studio.saveCollection();
  assert.equal(globalThis.scriptRan, undefined);
  assert.deepEqual(readJson(path).sources[0].settings.items, [{ id: 1, name: "Lost" }]);
});

Deno.test("Cut and Fade are told apart in any language", () => {
  const namesIn = (current_transition, ...quick) =>
    Object.values(standardTransitionNames(Settings.from({
      current_transition,
      transitions: [{ name: "Wipe" }],
      quick_transitions: quick.map((name) => ({
        name: name.replace("!", ""),
        fade_to_black: name.endsWith("!"),
      })),
    })));
  assert.deepEqual(namesIn("Затухание", "Обрезка", "Затухание", "Затухание!"), ["Обрезка", "Затухание"]);
  assert.deepEqual(namesIn("Überblende", "Überblende", "Wipe", "Schnitt"), ["Schnitt", "Überblende"]);
  assert.deepEqual(namesIn("カット"), ["カット", "Fade"]);
  assert.deepEqual(namesIn("Fondu"), ["Cut", "Fondu"]);
  assert.deepEqual(namesIn("Wipe", "Xa", "Xb"), ["Xa", "Xb"]);
  assert.deepEqual(namesIn("Wipe", "Xb!", "Xa"), ["Xa", "Xb"]);
});

Deno.test("a collection that is loaded again is the one that was saved, with its groups and its files", async () => {
  await using studio = await offlineStudio();
  using log = logged();
  const logo = { name: "Logo", id: "image_source", settings: { file: "C:/Show/logo.png" } };
  const path = collectionFile({ sources: [scene("First", [{ name: "Logo" }]), logo] });
  const found = path.replace("show.json", "logo.png");
  await studio.screenshot(found);
  const collection = studio.loadCollection(path);
  const { modules } = collection;
  studio.program = studio.scene("Second");
  studio.program.groups.create("Corner", [studio.program.add(studio.find("Logo"))]);
  studio.saveCollection();
  studio.loadCollection(collection);
  assert.equal(studio.program.name, "Second");
  assert.equal(studio.program.find("Logo", { inGroups: true }).source.values.file, found);
  assert.equal(collection.modules, modules);
  assert.deepEqual(log.lines, []);
});

Deno.test("a filter that does not fit its source here is left out, and is saved in its place", async () => {
  await using studio = await offlineStudio();
  using log = logged();
  const gain = { name: "Gain", id: "gain_filter", settings: { db: 3 } };
  const filters = [{ name: "First", id: "crop_filter" }, gain, { name: "Last", id: "crop_filter" }];
  const path = collectionFile({ sources: [{ ...color("Red", 0xff0000ff), filters }] });
  studio.loadCollection(path);
  assert.match(log.lines[0], /Cannot add source "Gain" to source "Red" as a filter: that has no sound/);
  assert.equal(studio.find("Red").filters.length, 2);
  studio.saveCollection();
  const saved = readJson(path).sources[0].filters;
  assert.deepEqual([saved.map(({ name }) => name), saved[1]], [["First", "Gain", "Last"], gain]);
});
