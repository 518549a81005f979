import assert from "node:assert/strict";
import { inspectCollection } from "../../../mod.ts";
import { collectionFile, newCollection, oldCollection, readJson } from "../../support/collections.ts";
import { fc, forAll } from "../../support/for_all.ts";
import { logged } from "../../support/logged.ts";
import { offlineStudio } from "../../support/offline_studio.ts";
import { picture } from "../../support/picture.ts";
import { scratch } from "../../support/scratch.ts";
import { TEXT_ENCODINGS } from "../../support/text_encodings.ts";

const TEXT = JSON.stringify(oldCollection(), null, 2);

Deno.test("a collection loads the same with a BOM, CR LF or another encoding", async () => {
  using _ = logged();
  await using studio = await offlineStudio();
  const expected = inspectCollection(collectionFile(oldCollection()));
  for (const [encoding, encode] of Object.entries(TEXT_ENCODINGS)) {
    const path = scratch("show.json");
    Deno.writeFileSync(path, encode(TEXT));
    assert.deepEqual(inspectCollection(path), expected, encoding);
    assert.deepEqual([studio.loadCollection(path).name, studio.program.name], ["Café", "Talk"], encoding);
  }
});

Deno.test("a collection that is cut short names the line, and is not overwritten by an empty one", async () => {
  const [path, cut] = [scratch("show.json"), TEXT.slice(0, TEXT.indexOf("microphone"))];
  Deno.writeTextFileSync(path, cut);
  await using studio = await offlineStudio();
  assert.throws(() => studio.loadCollection(path), {
    message: `Cannot load "${path}": line 5 ends in the middle of a string`,
  });
  assert.throws(() => studio.saveCollection(path), /would empty that file/);
  assert.equal(Deno.readTextFileSync(path), cut);
});

Deno.test("a damaged collection loads from its backup, which saving leaves whole", async () => {
  using log = logged();
  await using studio = await offlineStudio();
  for (const damaged of [TEXT.slice(0, 300), "", "\0".repeat(4096), "{}"]) {
    const path = scratch("show.json");
    Deno.writeTextFileSync(path, damaged);
    Deno.writeTextFileSync(`${path}.bak`, TEXT);
    log.lines.length = 0;
    studio.loadCollection(path);
    assert.match(log.lines[0], /^Cannot load ".*show.json": .*; ".*show.json.bak" is whole/);
    studio.saveCollection();
    assert.equal(readJson(path).current_scene, "Talk");
    assert.deepEqual([".bak", ".damaged"].map((end) => Deno.readTextFileSync(path + end)), [TEXT, damaged]);
  }
});

Deno.test("a file that cannot be loaded says why, and the show goes on", async () => {
  await using studio = await offlineStudio();
  studio.loadCollection(collectionFile(newCollection()));
  assert.throws(() => studio.loadCollection(scratch("absent.json")), /there is no such file/);
  assert.throws(() => studio.loadCollection(scratch()), /it is a folder/);
  assert.throws(
    () => studio.loadCollection(collectionFile({ name: "package" })),
    /it is no scene collection/,
  );
  (await picture(studio)).assertAt(161, 91, [255, 0, 0]);
});

Deno.test("a collection loads and saves whatever wrong values it holds", async () => {
  using log = logged();
  const places = (node, path = []) =>
    Object.entries(node).flatMap((
      [key, child],
    ) => [[...path, key], ...child && typeof child === "object" ? places(child, [...path, key]) : []]);
  const wrong = fc.constantFrom(
    null,
    -1,
    99,
    1e12,
    0.5,
    true,
    "",
    "Talk",
    "Corner",
    "scene",
    "group",
    "gain_filter",
    [],
    [7],
    {},
  );
  const full = [oldCollection(), newCollection()];
  await using studio = await offlineStudio();
  for (const [index, original] of full.entries()) {
    studio.loadCollection(collectionFile(original));
    full[index] = readJson(studio.saveCollection().path);
  }
  const path = scratch("show.json");
  for (const original of full) {
    const inner = places(original).filter((place) => place.join() !== "sources");
    forAll(fc.array(fc.tuple(fc.constantFrom(...inner), wrong), { minLength: 5, maxLength: 12 }), (edits) => {
      const collection = structuredClone(original);
      for (const [place, value] of edits) {
        const parent = place.slice(0, -1).reduce((node, key) => node?.[key], collection);
        if (parent && typeof parent === "object") parent[place.at(-1)] = structuredClone(value);
      }
      Deno.writeTextFileSync(path, JSON.stringify(collection));
      studio.loadCollection(path);
      inspectCollection(studio.saveCollection(scratch("saved.json")).path);
    }, 100);
    await studio.sleep(100);
  }
  await studio.close();
  assert.doesNotMatch(log.lines.join("\n"), /Never released/);
});
