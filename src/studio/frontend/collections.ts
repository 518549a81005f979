import { basename, dirname, resolve } from "node:path";
import { CallbackList } from "../../base/callback_list.ts";
import { uniqueName } from "../../core/directory.ts";
import type { Settings } from "../../data/settings.ts";
import { readCollectionFile } from "../collection/collection_file.ts";
import { SceneCollection } from "../collection/scene_collection.ts";
import type { Studio } from "../studio.ts";
import type { Desk } from "./desk.ts";
import type { Emit } from "./frontend_events.ts";
import { assertNewName, freePath, readShelf, takeFromShelf } from "./shelf.ts";

const KIND = "scene collection";

/** The scene collections in one folder. Leaving one for another saves it, as OBS does. */
export class Collections {
  /** Each gets the collection's `modules` to write to before it is saved, and to read after it is loaded. */
  readonly saveCallbacks: CallbackList<[modules: Settings, saving: boolean]> = new CallbackList(
    "a save callback",
  );
  /** Each gets a collection's `modules` before its sources are made. */
  readonly preloadCallbacks: CallbackList<[modules: Settings, saving: boolean]> = new CallbackList(
    "a preload callback",
  );
  #folder?: string;

  /**
   * The `Frontend` makes it.
   * @ignore
   */
  constructor(private readonly studio: Studio, private readonly desk: Desk, private readonly emit: Emit) {}

  /** Where they are. Unless set, it is the folder of the loaded collection, or else `scenes`. */
  get folder(): string {
    const { collection } = this.studio;
    return this.#folder ?? (collection ? dirname(collection.path) : resolve("scenes"));
  }

  set folder(folder: string) {
    this.#folder = resolve(folder);
  }

  /** The name of the present one. A show that has no file yet is "Untitled". */
  get currentName(): string {
    return this.studio.collection?.name ?? uniqueName("Untitled", (name) => this.#shelf.has(name));
  }

  /** The names of all, the present one included. */
  get names(): string[] {
    return [...new Set([...this.#shelf.keys(), this.currentName])];
  }

  /** Saves the present one, and loads the one of that name. */
  switchTo(name: string): void {
    if (name !== this.currentName) this.#open(SceneCollection.read(takeFromShelf(this.#shelf, KIND, name)));
  }

  /** Saves the present one, and begins a new one with an empty scene. */
  create(name: string): void {
    assertNewName(this.names, KIND, name);
    const collection = SceneCollection.blank(freePath(this.folder, name, ".json"));
    collection.name = name;
    this.#open(collection);
    this.studio.program = this.studio.scenes[0] ?? this.studio.scene();
    this.save();
    this.emit("scene_collection_list_changed");
  }

  /** Saves the present one. A show that has no file yet gets one in the folder. */
  save(): void {
    if (this.studio.collection) this.studio.saveCollection();
    else this.studio.saveCollection(freePath(this.folder, this.currentName, ".json"));
  }

  /**
   * Surrounds the two steps of a change of collection with their events.
   * @ignore
   */
  change(next: SceneCollection, clear: () => void, load: () => void): void {
    this.emit("scene_collection_changing");
    this.desk.replacingScenes(() => {
      clear();
      this.emit("scene_collection_cleanup");
      if (this.preloadCallbacks.size > 0) this.preloadCallbacks.call(next.modules, false);
      load();
      if (this.saveCallbacks.size > 0) this.saveCallbacks.call(next.modules, false);
    });
    this.emit("scene_collection_changed");
  }

  /**
   * Adds what the front end keeps to a collection that is about to be saved.
   * @ignore
   */
  saving(collection: SceneCollection): void {
    if (this.desk.studioMode) collection.preview = this.desk.preview;
    if (this.saveCallbacks.size > 0) this.saveCallbacks.call(collection.modules, true);
  }

  #open(collection: SceneCollection): void {
    if (this.studio.scenes.length > 0) this.save();
    this.studio.loadCollection(collection);
  }

  get #shelf(): Map<string, string> {
    return readShelf(
      this.folder,
      (path) =>
        path.endsWith(".json")
          ? readCollectionFile(path).getString("name") || basename(path, ".json")
          : undefined,
    );
  }
}
