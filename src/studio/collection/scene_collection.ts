import { basename, extname, resolve } from "node:path";
import { exists } from "../../base/exists.ts";
import { locationOf } from "../../base/location.ts";
import { log } from "../../base/log.ts";
import { Owner } from "../../base/owner.ts";
import { Refusal } from "../../base/refusal.ts";
import { Canvas } from "../../core/canvas/canvas.ts";
import { EPHEMERAL } from "../../core/canvas/canvas_flags.ts";
import { core } from "../../core/running.ts";
import { Scene } from "../../core/scene/scene.ts";
import { loadSources, saveSource } from "../../core/source/persistence.ts";
import type { Source } from "../../core/source/source.ts";
import type { Transition } from "../../core/transition/transition.ts";
import { Settings } from "../../data/settings.ts";
import { mainScenes } from "../main_scenes.ts";
import { Switcher } from "../switcher.ts";
import { lastingCanvases, loadCanvases, saveCanvases, sizeIn } from "./collection_canvases.ts";
import {
  AUDIO_DEVICE_KEYS,
  inSceneOrder,
  listAt,
  readCollectionFile,
  writeCollectionFile,
} from "./collection_file.ts";
import { loadTransitions, saveTransitions } from "./collection_transitions.ts";
import { dropRelative, isAbsolute, RELATIVE_VERSION } from "./coordinates.ts";
import { unavailableIn } from "./inspect_collection.ts";
import { Relocations } from "./relocations.ts";
import { addSceneHotkeys } from "./scene_hotkeys.ts";

/**
 * A scene collection in OBS's format. A `Studio` loads and saves it, and whatever means nothing here is
 * saved as it was read.
 *
 * ```ts ignore
 * const collection = SceneCollection.read("stage.json");
 * await using studio = await Studio.open(collection.resolution);
 * studio.loadCollection(collection);
 * ```
 */
export class SceneCollection {
  /** The name that OBS lists it under. */
  name: string;
  /** The scene that was being prepared in OBS's studio mode, if any. */
  preview: Source | null = null;
  /**
   * Whether its items are placed in pixels, whatever the size of the canvas.
   * @ignore
   */
  readonly absolute: boolean;
  #path: string;
  #saved: Settings;
  readonly #relocations: Relocations;
  readonly #held = new Set<Source | Canvas>();
  #transitions: Transition[] = [];

  private constructor(path: string, saved: Settings) {
    [this.#path, this.#saved] = [resolve(path), saved];
    this.name = saved.getString("name") || basename(path, extname(path));
    this.absolute = isAbsolute(saved);
    this.#relocations = new Relocations(saved, path);
  }

  /** Reads a collection, or its backup if it is damaged. It needs no engine, and makes no source. */
  static read(path: string | URL): SceneCollection {
    return new SceneCollection(locationOf(path), readCollectionFile(locationOf(path)));
  }

  /** A collection with nothing in it, whose file is written when it is first saved. */
  static blank(path: string | URL): SceneCollection {
    return new SceneCollection(locationOf(path), Settings.from({ version: RELATIVE_VERSION }));
  }

  /** The file that it was read from, or last saved to. */
  get path(): string {
    return this.#path;
  }

  /** The size of the canvas that it was made for. Older collections do not say. */
  get resolution(): { width: number; height: number } | undefined {
    return sizeIn(this.#saved.getObject("resolution"));
  }

  /** What OBS's plug-ins and scripts keep in it. A change here is saved. */
  get modules(): Settings {
    const modules = this.#saved.getObject("modules") ?? new Settings();
    this.#saved.setObject("modules", modules);
    return modules;
  }

  /** Its transitions once it is loaded: Cut, Fade, and then its own. */
  get transitions(): Transition[] {
    return this.#transitions.filter((transition) => !transition.removed);
  }

  /**
   * Makes all that it describes, and puts its current scene on air. `select` is what a scene's hotkey does.
   * @ignore
   */
  load(select: (scene: Scene) => void): void {
    const saved = this.#saved;
    const { main } = core().canvases;
    const devices = AUDIO_DEVICE_KEYS.map((key) => saved.getObject(key));
    const entries = [
      ...devices.filter((each) => each !== null),
      ...listAt(saved, "sources"),
      ...listAt(saved, "groups"),
    ];
    for (const canvas of loadCanvases(saved)) this.#adopt(canvas);
    const sources = loadSources(entries).map((source) => this.#adopt(source));
    devices.forEach((device, index) =>
      device && main.channels.set(index + 1, sources[entries.indexOf(device)])
    );

    for (const scene of sources) if (scene instanceof Scene) addSceneHotkeys(scene, () => select(scene));

    const savedName = (source: Source): string => source.loadedFrom?.getString("name") ?? source.name;
    const loaded = new Set(sources);
    const scenes = inSceneOrder(saved, mainScenes().filter((scene) => loaded.has(scene)), savedName);
    for (const scene of scenes) scene.listIn(main.scenes);
    const [program, preview] = ["current_program_scene", "current_scene"]
      .map((key) => scenes.find((scene) => savedName(scene) === saved.getString(key)));
    this.preview = program && preview && preview !== program ? preview : null;

    this.#transitions = loadTransitions(saved).map((transition) => this.#adopt(transition));
    const switcher = Switcher.of(main);
    switcher.transition =
      this.#transitions.find(({ name }) => name === saved.getString("current_transition")) ??
        this.#transitions[1];
    if (saved.getInt("transition_duration") > 0) switcher.duration = saved.getInt("transition_duration");
    switcher.switchTo(program ?? preview ?? scenes[0] ?? null, { transition: null });

    const unavailable = unavailableIn(saved).map(({ name, id }) => `"${name}" (${id})`);
    if (unavailable.length > 0) log.warning(`Not available here, but kept: ${unavailable.join(", ")}`);
  }

  /**
   * Writes the show as it is now.
   * @ignore
   */
  save(path: string = this.#path): void {
    const saved = this.#capture();
    const wasEmpty = resolve(path) === this.#path && this.#saved.getArray("sources")?.length === 0;
    if (listAt(saved, "sources").length === 0 && !wasEmpty && exists(path)) {
      throw new Refusal(
        `Cannot save "${path}": the show has no scenes or sources, and would empty that file`,
      );
    }
    if (this.absolute) dropRelative(saved);
    using _ = this.#relocations.undone(saved, path);
    writeCollectionFile(path, saved);
    this.#path = resolve(path);
    // Scripts may hold on to these.
    if (this.#saved.getObject("modules")) saved.setObject("modules", this.modules);
    this.#saved = saved;
  }

  /**
   * Removes all that it would save, whoever made it, to make room for another collection.
   * @ignore
   */
  clear(): void {
    for (const member of [...lastingSources(), ...lastingCanvases()]) this.#hold(member);
    this.unload();
  }

  /**
   * Removes what it has made.
   * @ignore
   */
  unload(): void {
    const { main } = core().canvases;
    const switcher = Switcher.of(main);
    if (this.#held.has(switcher.program!)) switcher.switchTo(null, { transition: null });
    if (this.#held.has(switcher.transition!)) switcher.transition = null;
    for (const member of [...this.#held].reverse()) {
      // A script may still have a reference, but the next collection needs the name.
      if (!(member instanceof Canvas)) member.listIn(undefined);
      if (member.alive) member.remove();
    }
    main.channels.prune();
    this.preview = null;
  }

  #capture(): Settings {
    const { main } = core().canvases;
    const { program, transition, duration } = Switcher.of(main);
    const devices = AUDIO_DEVICE_KEYS.map((_, index) => main.channels.get(index + 1));
    const sources = lastingSources().filter((source) => !devices.includes(source));
    const isGroup = (source: Source): boolean => source instanceof Scene && source.isGroup;
    const preview = this.preview?.removed ? null : this.preview;
    const saved = this.#saved.clone();
    AUDIO_DEVICE_KEYS.forEach((key, index) => {
      const device = devices[index];
      if (device && !device.removed) saved.setObject(key, saveSource(device));
      else saved.delete(key);
    });
    const canvases = saveCanvases(listAt(saved, "canvases"));
    saved.apply({
      name: this.name,
      sources: sources.filter((source) => !isGroup(source)).map(saveSource),
      groups: sources.filter(isGroup).map(saveSource),
      scene_order: mainScenes().map(({ name }) => ({ name })),
      current_scene: (preview ?? program)?.name ?? "",
      current_program_scene: program?.name ?? "",
      transitions: saveTransitions(new Set([...this.transitions, ...transition ? [transition] : []])),
      current_transition: (transition ?? this.#transitions[0])?.name ?? "Cut",
      transition_duration: Math.round(duration),
      canvases: canvases.length > 0 || saved.has("canvases") ? canvases : undefined,
      resolution: this.absolute || !main.video ? undefined : { x: main.width, y: main.height },
    });
    return saved;
  }

  /** Takes over the caller's reference. */
  #adopt<Member extends Source | Canvas>(member: Member): Member {
    this.#hold(member);
    member.release();
    return member;
  }

  /** A source that no scene shows is part of the collection all the same, until it is removed. */
  #hold(member: Source | Canvas): void {
    if (this.#held.has(member)) return;
    this.#held.add(member.hold());
    // This listener must outlast the script that happens to be running.
    Owner.run(
      undefined,
      () => member.signals.connect("remove", () => this.#held.delete(member) && member.drop()),
    );
  }
}

/** The sources that belong in a collection. A filter that is in use is saved with its source. */
function lastingSources(): Source[] {
  return [...core().sources].filter((source) =>
    source.alive && !source.private && !source.removed && !source.filters.parent &&
    !(source instanceof Scene && (source.canvas?.flags ?? 0) & EPHEMERAL)
  );
}
