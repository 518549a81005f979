/** Tries each collection in the folder that SHOWRUNNER_COLLECTIONS names, or else the fixtures. */
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { SceneCollection } from "../../../mod.ts";
import { readCollectionFile } from "../../../src/studio/collection/collection_file.ts";
import { collectionFile, newCollection, oldCollection, readJson } from "../../support/collections.ts";
import { lumas } from "../../support/inspect_media.ts";
import { logged } from "../../support/logged.ts";
import { losses } from "../../support/losses.ts";
import { offlineStudio } from "../../support/offline_studio.ts";
import { scratch } from "../../support/scratch.ts";

const folder = Deno.env.get("SHOWRUNNER_COLLECTIONS");
const paths = folder
  ? readdirSync(folder).filter((name) => name.endsWith(".json")).sort().map((name) => join(folder, name))
  : [oldCollection(), newCollection()].map(collectionFile);

for (const [index, path] of paths.entries()) {
  Deno.test(`collection ${index + 1}, ${basename(path)}, records a second and saves with nothing lost`, async () => {
    using log = logged();
    // A copy, so that saving leaves the folder alone.
    const copy = scratch(basename(path));
    Deno.copyFileSync(path, copy);
    const collection = SceneCollection.read(copy);
    await using studio = await offlineStudio({
      ...collection.resolution,
      output: { width: 320, height: 180 },
    });
    studio.loadCollection(collection);
    const recording = await studio.record(scratch("second.mkv"));
    await studio.sleep(1000);
    await recording.stop();
    assert.equal((await lumas(recording.path)).length, 30);
    studio.saveCollection();
    assert.deepEqual(losses(readCollectionFile(path).toObject(), readJson(copy)), []);
    await studio.close();
    assert.doesNotMatch(log.lines.join("\n"), /Never released| failed: /);
  });
}
