import { log } from "../../base/log.ts";
import { redact } from "../../base/secrets.ts";
import { Settings } from "../../data/settings.ts";
import { SourceAudio } from "../audio/source_audio.ts";
import type { CoreSignals } from "../core_signals.ts";
import type { Directory } from "../directory.ts";
import { core } from "../running.ts";
import type { RegisteredType } from "../type_registry.ts";
import { TypedObject } from "../typed_object.ts";
import { AsyncVideo } from "./async_video.ts";
import { Children } from "./children.ts";
import { FilterChain } from "./filter_chain.ts";
import { Interaction } from "./interaction.ts";
import { MediaControls } from "./media_controls.ts";
import type { MissingFile } from "./missing_file.ts";
import { Nesting } from "./nesting.ts";
import { Picture } from "./picture.ts";
import { OBS_SOURCE_TYPE_INPUT, OBS_SOURCE_VIDEO } from "./source_flags.ts";
import type { SourceInfo } from "./source_info.ts";
import { SOURCE_SIGNALS, type SourceSignals } from "./source_signals.ts";
import { SourceTimeline } from "./timeline.ts";

/**
 * What a source is made from.
 * @ignore
 */
export interface SourceInit {
  id: string;
  type: RegisteredType<SourceInfo> | undefined;
  name: string;
  settings?: Settings | null;
  private: boolean;
  uuid: string;
}

/**
 * The signals of a source that the engine repeats as `source_<name>`.
 * @ignore
 */
export type Announcement = {
  [Name in keyof SourceSignals]: `source_${Name}` extends keyof CoreSignals ? Name : never;
}[keyof SourceSignals];

/** Anything with a picture or sound: an input, a filter, a transition or a scene. `Values` are its settings. */
export class Source<Values extends object = object> extends TypedObject<SourceInfo, SourceSignals> {
  /** An identity that stays through renaming, saving and loading. */
  readonly uuid: string;
  /** Whether it is left out of listings, saving and the engine's signals. */
  readonly private: boolean;
  /** A mark for front ends, which then do not list it. */
  hidden = false;
  /** Whatever a script or front end wants saved with it. */
  readonly privateSettings: Settings = new Settings();
  /** Its filters, and where it sits if it is one. */
  readonly filters: FilterChain = new FilterChain(this);
  /** Its picture: size, colour space and drawing. */
  readonly picture: Picture = new Picture(this);
  /** How its own timestamps relate to the engine's time. */
  readonly timeline: SourceTimeline = new SourceTimeline(core().audio);
  /** Its frames, if it hands over video. */
  readonly video: AsyncVideo = new AsyncVideo(this);
  /** Its sound: volume, muting, tracks and the rest. */
  readonly audio: SourceAudio;
  /** Playing, pausing and seeking. */
  readonly media: MediaControls = new MediaControls(this);
  /** Mouse, key and focus events for it. */
  readonly interaction: Interaction = new Interaction(this);
  /** The sources that it shows in turn. */
  readonly children: Children = new Children(this);
  /** @ignore */
  readonly nesting: Nesting = new Nesting(this);
  /**
   * What it was loaded from, so that saving keeps the keys that mean nothing here.
   * @ignore
   */
  loadedFrom: Settings | undefined;

  #name: string;
  #directory: Directory<Source> | undefined;
  #enabled = true;
  #flags = 0;
  #removed = false;
  #error: string | null = null;

  /**
   * Sources are made by a `Studio`, or by `obs_source_create`.
   * @ignore
   */
  constructor(init: SourceInit, signals: ReadonlySet<string> = SOURCE_SIGNALS) {
    super("source", init.id, init.type, init.settings, signals);
    [this.#name, this.uuid, this.private] = [init.name, init.uuid, init.private];
    this.audio = new SourceAudio(this);
  }

  /** Its name. Unless it is private, a name that is taken gets a number. */
  get name(): string {
    return this.#name;
  }

  set name(wanted: string) {
    this.assertUsable();
    const prev_name = this.#name;
    if (wanted === prev_name) return;
    this.#name = this.#directory?.add(this, wanted) ?? wanted;
    this.announce("rename", { source: this, new_name: this.#name, prev_name });
  }

  /** Its type's id without the version. */
  get unversionedId(): string {
    return this.info?.id ?? (this.loadedFrom?.getString("id") || this.id);
  }

  /** An `OBS_SOURCE_TYPE_*`. */
  get type(): number {
    return this.info?.type ?? OBS_SOURCE_TYPE_INPUT;
  }

  /** The `OBS_SOURCE_*` bits of its type. */
  get outputFlags(): number {
    return this.info?.output_flags ?? 0;
  }

  /** Its own `OBS_SOURCE_FLAG_*` bits. */
  get flags(): number {
    return this.#flags;
  }

  set flags(flags: number) {
    if (flags === this.#flags) return;
    this.#flags = flags;
    this.signals.emit("update_flags", { source: this, flags });
  }

  /** A disabled source shows nothing and is silent. A disabled filter is passed by. */
  get enabled(): boolean {
    return this.#enabled;
  }

  set enabled(enabled: boolean) {
    this.#enabled = enabled;
    this.signals.emit("enable", { source: this, enabled });
  }

  /** Its width after its filters, in pixels. It is 0 until a file or a stream has opened. */
  get width(): number {
    return this.picture.width;
  }

  /** Its height after its filters, in pixels. */
  get height(): number {
    return this.picture.height;
  }

  /** Whether it is on air. */
  get active(): boolean {
    return core().sources.presence.isActive(this);
  }

  /** Whether it is in any view, on air or not. */
  get showing(): boolean {
    return core().sources.presence.isShowing(this);
  }

  /** Whether `remove` has been called. */
  get removed(): boolean {
    return this.#removed;
  }

  /** Why it shows nothing, if its file, device or stream is missing or broken. */
  get error(): string | null {
    return this.#error;
  }

  /** A copy of its settings, defaults included, as a plain object. */
  get values(): Values {
    return this.settings.toObject({ defaults: true }) as Values;
  }

  /** Changes some settings. A source with a picture takes them up at the next frame. */
  update(changes?: Partial<Values> | Settings | null): void {
    this.assertUsable();
    if (changes) this.settings.apply(changes);
    if (this.outputFlags & OBS_SOURCE_VIDEO) core().sources.defer(this);
    else this.applySettings();
  }

  /** Replaces all settings: those left out go back to their defaults. */
  reset(values?: Partial<Values> | Settings | null): void {
    const next = Settings.from(values).clone();
    this.settings.clear();
    this.update(next);
  }

  /** Takes it out of every scene and channel at the next frame, and asks its holders to release it. */
  remove(): void {
    this.assertUsable();
    if (this.#removed) return;
    this.#removed = true;
    core().sources.noteRemoval();
    this.hold();
    this.announce("remove", { source: this });
    this.onRemove();
    this.drop();
  }

  /** The files that it needs and cannot find. */
  missingFiles(): MissingFile[] {
    return this.call("missing_files") ?? [];
  }

  /** For a type's own code: says why it cannot work. The same reason is logged and signalled once. */
  fail(reason: string): void {
    const message = redact(reason);
    if (message === this.#error || !this.alive) return;
    this.#error = message;
    log.warning(`Source "${this.name}": ${message}`);
    this.announce("error", { source: this, message });
  }

  /** For a type's own code: says that it works, after a `fail` or without one. */
  recover(): void {
    if (this.#error === null) return;
    this.#error = null;
    this.announce("recovered", { source: this });
  }

  /** The sources that it is showing now. */
  activeChildren(): Source[] {
    return this.children.named("enum_active_sources");
  }

  /** All the sources that it has, shown or not. */
  allChildren(): Source[] {
    return this.children.named(this.info?.enum_all_sources ? "enum_all_sources" : "enum_active_sources");
  }

  /**
   * Sends one of its signals, and the engine's `source_<name>` unless it is private.
   * @ignore
   */
  announce<Name extends Announcement>(name: Name, parameters: SourceSignals[Name]): SourceSignals[Name] {
    if (!this.private) core().signals.emit(`source_${name as Announcement}`, parameters);
    return this.signals.emit(name, parameters);
  }

  /**
   * Moves it to another set of unique names, or out of any.
   * @ignore
   */
  listIn(directory: Directory<Source> | undefined): void {
    this.#directory?.delete(this);
    this.#directory = directory;
    this.#name = directory?.add(this, this.#name) ?? this.#name;
  }

  /**
   * Gives it a type, or takes that away, as when a script is reloaded. Its settings stay.
   * @ignore
   */
  bind(type: RegisteredType<SourceInfo> | undefined): void {
    this.destroyState();
    this.signals.forgetDeclarations();
    this.setType(type);
    this.nesting.retyped();
    if (type) this.createState(() => type.info.create?.(this.settings, this));
  }

  /** @ignore */
  applySettings(): void {
    this.call("update", this.settings);
    this.announce("update", { source: this });
  }

  /**
   * Comes once a frame.
   * @ignore
   */
  tick(seconds: number): void {
    this.call("video_tick", seconds);
  }

  /**
   * Lets go of the removed sources that it has.
   * @ignore
   */
  prune(): void {}

  /** @ignore */
  protected onRemove(): void {}

  /** @ignore */
  protected destroy(): void {
    this.announce("destroy", { source: this });
    this.filters.clear();
    this.destroyState();
    for (const part of [this.children, this.picture, this.video, this.audio]) part.close();
    this.listIn(undefined);
    core().sources.forget(this);
    this.signals.clear();
  }
}
