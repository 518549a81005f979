import type { Subscription } from "../base/callback.ts";
import { type Duration, milliseconds } from "../base/duration.ts";
import { locationOf } from "../base/location.ts";
import { Owner } from "../base/owner.ts";
import { Refusal } from "../base/refusal.ts";
import type { OnceOptions } from "../callback/signal_handler.ts";
import type { Canvas } from "../core/canvas/canvas.ts";
import { ACTIVATE, SCENE_REF } from "../core/canvas/canvas_flags.ts";
import type { Core } from "../core/core.ts";
import type { CoreSignals } from "../core/core_signals.ts";
import type { Hotkeys } from "../core/hotkeys/hotkeys.ts";
import { core, isRunning } from "../core/running.ts";
import { Scene } from "../core/scene/scene.ts";
import type { Service } from "../core/service/service.ts";
import { snapshot, type SnapshotSize } from "../core/snapshot.ts";
import type { Source } from "../core/source/source.ts";
import { startEngine, stopEngine } from "../engine/engine.ts";
import { writeImage } from "../media/image/write_image.ts";
import { Belongings } from "./belongings.ts";
import { resizing } from "./collection/coordinates.ts";
import { SceneCollection } from "./collection/scene_collection.ts";
import { Frontend } from "./frontend/frontend.ts";
import { mainScenes } from "./main_scenes.ts";
import { Profile } from "./profile/profile.ts";
import { type Recording, type RecordingOptions, startRecording } from "./recording.ts";
import { type ReplayBuffer, type ReplayBufferOptions, startReplayBuffer } from "./replay_buffer.ts";
import type { NameOption } from "./shorthands.ts";
import { SourceMaker } from "./source_maker.ts";
import { configureEngine, type StudioOptions } from "./studio_options.ts";
import { type Standby, type StandbyOptions, startStandby } from "./standby.ts";
import { startStream, type Stream, type StreamOptions } from "./stream.ts";
import { Switcher, type SwitchOptions } from "./switcher.ts";
import { type VideoOptions, videoRequest } from "./video_options.ts";

/**
 * Makes and owns the parts of a show, so that its user counts no references.
 *
 * @example
 * ```ts
 * await using studio = await Studio.open({ width: 1280, height: 720, clock: "offline" });
 * const scene = studio.scene("Welcome");
 * scene.add(studio.color("#123"));
 * scene.add(studio.text("Hello"), { x: 640, y: 360, anchor: "center" });
 * studio.program = scene;
 * await studio.sleep({ seconds: 1 });
 * ```
 */
export class Studio extends SourceMaker implements AsyncDisposable {
  static #current: Studio | undefined;
  readonly #core: Core = core();
  readonly #belongings = new Belongings();
  readonly #startedEngine: boolean;
  #collection: SceneCollection | null = null;
  #profile: Profile | null = null;
  #frontend?: Frontend;
  readonly #hosts: AsyncDisposable[] = [];
  #closed = false;
  #closing?: Promise<void>;

  private constructor(startedEngine: boolean) {
    super();
    this.#startedEngine = startedEngine;
    this.#belongings.keep({ [Symbol.dispose]: () => this.#collection?.unload() });
    if (!Studio.#current || !Studio.#current.#open) Studio.#current = this;
  }

  /** Starts the engine, or joins it if it runs already. */
  static async open(options: StudioOptions = {}): Promise<Studio> {
    const studio = new Studio(await startEngine(options));
    try {
      configureEngine(options);
    } catch (thrown) {
      await studio.close();
      throw thrown;
    }
    return studio;
  }

  /** The studio that the `obs_frontend_*` names act on: the first that was opened, or one made on first use. */
  static get current(): Studio {
    return Studio.#current && Studio.#current.#open ? Studio.#current : new Studio(false);
  }

  /** The main canvas. */
  get canvas(): Canvas {
    return this.#engine.canvases.main;
  }

  /** What decides the programme of the main canvas. */
  get switcher(): Switcher {
    return Switcher.of(this.canvas);
  }

  /** What OBS's window offers: studio mode, the profile's outputs, and their events. It is that of `current`. */
  get frontend(): Frontend {
    this.#assertOpen();
    const { current } = Studio;
    return current.#frontend ??= current.use(new Frontend(current));
  }

  /** The engine's hotkeys. */
  get hotkeys(): Hotkeys {
    return this.#engine.hotkeys;
  }

  /** The scene on air. Setting it goes over with the switcher's transition, which at first is a cut. */
  get program(): Source | null {
    return this.switcher.program;
  }

  set program(scene: Source | null) {
    this.switcher.switchTo(scene);
  }

  /** The scenes of the main canvas, whoever made them. */
  get scenes(): Scene[] {
    this.#assertOpen();
    return mainScenes();
  }

  /** The scene collection that was last loaded or saved. */
  get collection(): SceneCollection | null {
    return this.#collection;
  }

  /** The profile that was last loaded. */
  get profile(): Profile | null {
    return this.#profile;
  }

  /** The engine's time, in milliseconds from start-up. */
  get time(): number {
    return this.#engine.clock.now() / 1e6;
  }

  /** Makes another canvas. Its sources are on air, but unless `flags` say so, only the main canvas is heard. */
  addCanvas(options: VideoOptions & NameOption & { flags?: number } = {}): Canvas {
    const { name = "Canvas", flags = ACTIVATE | SCENE_REF } = options;
    return this.#belongings.adopt(this.#engine.canvases.create(name, videoRequest(options), flags));
  }

  /** The input or the scene of that name, whoever made it. */
  find(name: string): Source | undefined {
    return this.#engine.sources.find(name);
  }

  /** Goes over to a scene, on the canvas that it belongs to. Awaiting the result waits for the transition's end. */
  switchTo(scene: Source, options?: SwitchOptions): Promise<unknown> {
    return Switcher.of((scene instanceof Scene && scene.canvas) || this.canvas).switchTo(scene, options);
  }

  /** Loads an OBS scene collection in place of the previous one, and puts its current scene on air. */
  loadCollection(file: string | URL | SceneCollection): SceneCollection {
    this.#assertOpen();
    const collection = file instanceof SceneCollection ? file : SceneCollection.read(file);
    const clear = (): void => this.#collection?.clear();
    const load = (): void =>
      (this.#collection = collection).load((scene) => this.frontend.desk.select(scene));
    if (this.#frontend) this.#frontend.collections.change(collection, clear, load);
    else for (const step of [clear, load]) step();
    return collection;
  }

  /** Saves the show as an OBS scene collection, atomically and with a backup: where it came from, unless told. */
  saveCollection(path?: string | URL): SceneCollection {
    this.#assertOpen();
    const collection = this.#collection ?? (path && SceneCollection.blank(path));
    if (!collection) throw new Refusal("Cannot save the scene collection: none was loaded, so give a path");
    this.#frontend?.collections.saving(collection);
    collection.save(path && locationOf(path));
    return this.#collection = collection;
  }

  /** Takes the picture and the sound of an OBS profile. Its encoders become the defaults of later outputs. */
  loadProfile(folder: string | URL | Profile): Profile {
    this.#assertOpen();
    const profile = folder instanceof Profile ? folder : Profile.read(folder);
    const changes = profile !== this.#profile;
    if (changes) this.#frontend?.emit("profile_changing");
    resizing(this.#collection, () => profile.apply());
    this.#profile = profile;
    if (changes) this.#frontend?.emit("profile_changed");
    return profile;
  }

  /** Records from the next frame on. The extension chooses the container, and an existing file is kept. */
  record(path: string | URL, options?: RecordingOptions): Promise<Recording> {
    return this.run(() => startRecording(path, { ...this.#profile?.recordingOptions(path), ...options }));
  }

  /** Keeps the last seconds in memory, so that a recording which is asked for later can begin with them. */
  standBy(path: string | URL, options: StandbyOptions): Promise<Standby> {
    return this.run(() => startStandby(path, { ...this.#profile?.recordingOptions(path), ...options }));
  }

  /** Streams to an address (RTMP, RTMPS, SRT, UDP), a service or an HLS playlist. It resolves once connected. */
  stream(target: string | Service, options?: StreamOptions): Promise<Stream> {
    return this.run(() => startStream(target, { ...this.#profile?.streamOptions(target), ...options }));
  }

  /** Keeps the last seconds in memory, to be saved on request. */
  replayBuffer(options?: ReplayBufferOptions): Promise<ReplayBuffer> {
    return this.run(() => startReplayBuffer({ ...this.#profile?.replayBufferOptions(), ...options }));
  }

  /** Saves the main canvas, or the source or canvas given as `of`, in the format that the path's extension names. */
  screenshot(
    path: string | URL,
    options: SnapshotSize & { of?: Source | Canvas; quality?: number } = {},
  ): Promise<void> {
    const saved = snapshot(options.of ?? this.canvas, options).then(async (taken) => {
      using frame = taken;
      await writeImage(frame, locationOf(path), options.quality);
    });
    return this.#engine.clock.hold(saved);
  }

  /** Resolves after a while of the engine's time. On the offline clock, this is what makes time pass. */
  sleep(duration: Duration): Promise<void> {
    return this.#engine.clock.sleep(milliseconds(duration));
  }

  /** Calls `work` once, after a while of the engine's time. */
  after(delay: Duration, work: () => unknown): Subscription {
    const timer = this.#keep(this.#engine.clock.after(milliseconds(delay), () => {
      timer.cancel();
      return work();
    }));
    return timer;
  }

  /** Calls `work` again and again, without drift. */
  every(period: Duration, work: () => unknown): Subscription {
    return this.#keep(this.#engine.clock.every(milliseconds(period), work));
  }

  /** Calls `listener` with the parameters of each such signal of the engine. */
  on<Name extends keyof CoreSignals>(
    name: Name,
    listener: (parameters: CoreSignals[Name]) => unknown,
  ): Subscription {
    return this.#keep(this.#engine.signals.on(name, listener));
  }

  /** Resolves with the parameters of the engine's next such signal. Awaiting it lets offline time pass. */
  once<Name extends keyof CoreSignals>(name: Name, options?: OnceOptions): Promise<CoreSignals[Name]> {
    return this.#engine.signals.once(name, options);
  }

  /** Disposes of a resource when the studio closes. */
  use<Resource extends Disposable | AsyncDisposable>(resource: Resource): Resource {
    this.#belongings.keep(resource);
    return resource;
  }

  /**
   * Starts an output, and stops it when the studio closes.
   * @ignore
   */
  run<Running extends Recording | Standby | Stream | ReplayBuffer>(
    start: () => Promise<Running>,
  ): Promise<Running> {
    this.#assertOpen();
    return this.#belongings.adoptOutput(start());
  }

  /**
   * Closes a script host before all else, while the studio can still be used.
   * @ignore
   */
  closeFirst(host: AsyncDisposable): void {
    this.#hosts.push(host);
  }

  /** Finishes its outputs and removes what it made. If it started the engine, it stops that too. */
  close(): Promise<void> {
    return this.#closing ??= (async () => {
      if (!this.#engineRuns) return;
      try {
        for (const host of this.#hosts) await host[Symbol.asyncDispose]();
        this.#closed = true;
        await this.#belongings.disposeAll();
      } finally {
        if (this.#startedEngine) await stopEngine();
      }
    })();
  }

  /** The same as `close`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** @ignore */
  protected override adopt(make: () => Source): Source {
    this.#assertOpen();
    return this.#belongings.adopt(make());
  }

  get #engineRuns(): boolean {
    return isRunning() && core() === this.#core;
  }

  get #open(): boolean {
    return !this.#closed && this.#engineRuns;
  }

  get #engine(): Core {
    this.#assertOpen();
    return this.#core;
  }

  #assertOpen(): void {
    if (!this.#open) throw new Refusal("Cannot use the studio: it has been closed");
  }

  #keep(subscription: Subscription): Subscription {
    const letGo = this.#belongings.keep(subscription);
    const disown = Owner.current?.own(letGo);
    const cancel = (): void => {
      disown?.();
      letGo();
      subscription.cancel();
    };
    return { cancel, [Symbol.dispose]: cancel };
  }
}
