import { dirname } from "node:path";
import { locationOf } from "../../base/location.ts";
import { core, isRunning } from "../../core/running.ts";
import { savedItems } from "../../core/scene/item_persistence.ts";
import { SCENE_TYPES } from "../../core/scene/scene.ts";
import { versionedId } from "../../core/source/sources.ts";
import type { Settings } from "../../data/settings.ts";
import { SOURCE_TYPES } from "../../plugins/mod.ts";
import { everySavedSource, inSceneOrder, listAt, readCollectionFile, typeOf } from "./collection_file.ts";
import { FileFinder } from "./file_finder.ts";
import { fileReferences } from "./file_references.ts";

/** What a scene collection holds, and what of it this machine lacks. */
export interface CollectionReport {
  /** The scenes in their order, each with its items' names from the bottom up. A group is one item. */
  scenes: { name: string; items: string[] }[];
  /** The sources, filters and transitions whose types are unknown here. */
  unavailable: { name: string; id: string }[];
  /** The paths of the files that are neither there nor beside the collection. */
  missingFiles: string[];
}

/** Describes a scene collection. It needs no engine, and opens no device, stream or browser. */
export function inspectCollection(file: string | URL): CollectionReport {
  const path = locationOf(file);
  const collection = readCollectionFile(path);
  const nameOf = (saved: Settings): string => saved.getString("name");
  const scenes = listAt(collection, "sources").filter((saved) => typeOf(saved) === "scene");
  const finder = new FileFinder(dirname(path));
  const paths = new Set(fileReferences(collection).map((reference) => reference.path));
  return {
    scenes: inSceneOrder(collection, scenes, nameOf).map((scene) => ({
      name: nameOf(scene),
      items: savedItems(scene.getObject("settings")).map(nameOf),
    })),
    unavailable: unavailableIn(collection),
    missingFiles: [...paths].filter((each) => !finder.find(each)),
  };
}

/** The saved sources whose types are neither built in nor registered, each once. */
export function unavailableIn(collection: Settings): CollectionReport["unavailable"] {
  const known = new Set(
    isRunning()
      ? [...core().sources.types].map(({ id }) => id)
      : [...SCENE_TYPES, ...SOURCE_TYPES].map(versionedId),
  );
  const unknown = everySavedSource(collection)
    .map((saved) => ({ name: saved.getString("name"), id: typeOf(saved) }))
    .filter(({ id }) => !known.has(id));
  return [...new Map(unknown.map((source) => [JSON.stringify(source), source])).values()];
}
