import type { Settings } from "../../data/settings.ts";
import type { Canvas } from "../canvas/canvas.ts";
import { Directory } from "../directory.ts";
import { addAudioHotkeys } from "../hotkeys/audio_hotkeys.ts";
import { addTypeHotkeys } from "../hotkeys/type_hotkeys.ts";
import { core } from "../running.ts";
import { Scene, SCENE_TYPES } from "../scene/scene.ts";
import { Transition } from "../transition/transition.ts";
import { type RegisteredType, TypeRegistry } from "../type_registry.ts";
import { Presence } from "./presence.ts";
import { Source } from "./source.ts";
import * as flags from "./source_flags.ts";
import type { SourceInfo } from "./source_info.ts";

export interface SourceOptions {
  settings?: Settings | null;
  private?: boolean;
  /** Kept unless another source has it. */
  uuid?: string;
  /** The canvas of a scene; the main one unless given. */
  canvas?: Canvas | null;
  /** Makes a transition even of an unknown id, which then cuts. */
  transition?: boolean;
  /** What it is being loaded from. */
  loadedFrom?: Settings;
}

const TRANSITION_FLAGS = flags.OBS_SOURCE_VIDEO | flags.OBS_SOURCE_CUSTOM_DRAW | flags.OBS_SOURCE_COMPOSITE;
/** Listeners that keep changing each other's sources get this many rounds in a frame, and the rest in the next. */
const MOST_ROUNDS = 8;

/** The id under which a type is created. */
export function versionedId({ id, version = 0 }: SourceInfo): string {
  return version > 1 ? `${id}_v${version}` : id;
}

/**
 * Every source that exists, and the types of source.
 * @ignore
 */
export class Sources implements Iterable<Source> {
  readonly types: TypeRegistry<SourceInfo> = new TypeRegistry(
    "source",
    (info, settings) => info.get_defaults2?.(info.type_data, settings),
  );
  /** Those that are neither private nor scenes, whose names belong to their canvas. */
  readonly named: Directory<Source> = new Directory();
  readonly presence: Presence = new Presence();
  readonly #byUuid = new Map<string, Source>();
  readonly #deferred = new Set<Source>();
  #removals = false;

  constructor() {
    for (const info of SCENE_TYPES) this.register(info);
    this.types.changes.add((id) => this.#rebind(id));
  }

  register(info: SourceInfo): void {
    const transition = info.type === flags.OBS_SOURCE_TYPE_TRANSITION;
    // Derived from it and not copied, so that a class instance keeps its methods.
    const completed: SourceInfo = transition
      ? Object.create(info, { output_flags: { value: info.output_flags | TRANSITION_FLAGS } })
      : info;
    this.types.register(completed, versionedId(info));
  }

  /** The newest version of a type. */
  latest(unversionedId: string): RegisteredType<SourceInfo> | undefined {
    const versions = [...this.types].filter(({ info }) => info.id === unversionedId);
    return versions.sort((a, b) => (a.info.version ?? 0) - (b.info.version ?? 0)).at(-1);
  }

  /** Makes a source. An unknown id gives a placeholder, which comes alive if that type is registered. */
  create(id: string, name: string, options: SourceOptions = {}): Source {
    const type = this.types.find(id);
    const uuid = options.uuid && !this.#byUuid.has(options.uuid) ? options.uuid : crypto.randomUUID();
    const init = { id, type, name, uuid, settings: options.settings, private: options.private ?? false };
    const kind = type?.info.type ?? (options.transition ? flags.OBS_SOURCE_TYPE_TRANSITION : undefined);
    const source = kind === flags.OBS_SOURCE_TYPE_SCENE
      ? new Scene(init)
      : kind === flags.OBS_SOURCE_TYPE_TRANSITION
      ? new Transition(init)
      : new Source(init);
    source.loadedFrom = options.loadedFrom;
    this.#byUuid.set(uuid, source);
    if (source instanceof Scene) source.moveTo(options.canvas ?? core().canvases.main);
    else if (!source.private) source.listIn(this.named);
    source.bind(type);
    addAudioHotkeys(source);
    addTypeHotkeys(source);
    if (!source.private) core().signals.emit("source_create", { source });
    return source;
  }

  /** A source that is not private, or a scene of the main canvas. */
  find(name: string): Source | undefined {
    return this.named.find(name) ?? core().canvases.main.scenes.find(name);
  }

  findByUuid(uuid: string): Source | undefined {
    return this.#byUuid.get(uuid);
  }

  /** Has a source take up its settings before the next frame. */
  defer(source: Source): void {
    this.#deferred.add(source);
  }

  noteRemoval(): void {
    this.#removals = true;
  }

  /** Brings about all that was put off until the next frame. */
  settle(): void {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      if (this.#deferred.size === 0 && !this.#removals && this.presence.settled) return;
      for (const source of [...this.#deferred]) if (this.#deferred.delete(source)) source.applySettings();
      if (this.#removals) this.#prune();
      this.presence.announce();
    }
  }

  forget(source: Source): void {
    for (const hotkey of core().hotkeys.of(source)) hotkey.cancel();
    this.#byUuid.delete(source.uuid);
    this.#deferred.delete(source);
    this.presence.forget(source);
  }

  [Symbol.iterator](): Iterator<Source> {
    return this.#byUuid.values();
  }

  #prune(): void {
    this.#removals = false;
    for (const canvas of core().canvases) canvas.channels.prune();
    for (const source of this) source.prune();
  }

  #rebind(id: string): void {
    for (const source of [...this].filter((each) => each.id === id && each.alive)) {
      source.bind(this.types.find(id));
      addAudioHotkeys(source);
      addTypeHotkeys(source);
      if (source.filters.parent) source.call("filter_add", source.filters.parent);
      this.presence.retell(source);
    }
  }
}
