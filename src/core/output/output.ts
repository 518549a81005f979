import { DrivingPromise } from "../../base/driving_promise.ts";
import { log, messageOf } from "../../base/log.ts";
import { Refusal } from "../../base/refusal.ts";
import { redact } from "../../base/secrets.ts";
import { Settings } from "../../data/settings.ts";
import type { Track } from "../../media/mux/muxer.ts";
import { core } from "../running.ts";
import type { Service } from "../service/service.ts";
import { TypedObject } from "../typed_object.ts";
import * as bits from "./constants.ts";
import type { CaptureOptions, OutputInfo } from "./info.ts";
import { OutputError } from "./output_error.ts";
import { OutputMedia } from "./output_media.ts";
import { OutputRun } from "./output_run.ts";
import { OUTPUT_SIGNALS, type OutputOutcome, type OutputSignals } from "./output_signals.ts";
import { measure, type OutputStatistics } from "./output_statistics.ts";

/** Where a show goes: a file, a stream, or a script's own callbacks. It stays alive while it runs. */
export class Output extends TypedObject<OutputInfo, OutputSignals> {
  /** Its name, which is unique. */
  readonly name: string;
  /** Its encoders, or what feeds it raw. */
  readonly media: OutputMedia = new OutputMedia(this);
  /** From its next start, an encoded output sends this late. With `preserve`, a reconnection skips nothing. */
  delay: { seconds: number; preserve: boolean } = { seconds: 0, preserve: false };
  /** How often it tries to reconnect, and the first wait, which doubles each time up to 15 minutes. */
  reconnection: { retries: number; seconds: number } = { retries: 20, seconds: 2 };
  /** For its type: in this run, a keyframe is forced at each multiple of this many seconds. */
  keyframePeriod: number = Infinity;
  #service: Service | null = null;
  #lastError: string | null = null;
  #run?: OutputRun;
  #latest?: OutputRun;
  #ended: Promise<OutputOutcome> = Promise.resolve({ code: bits.OBS_OUTPUT_SUCCESS, last_error: null });
  #restart = false;

  /** Makes an output, by the id of its type or from its definition. The caller releases it. */
  constructor(type: string | OutputInfo, name?: string, settings?: Settings | object | null) {
    const { types, named } = core().outputs;
    const id = typeof type === "string" ? type : type.id;
    if (typeof type !== "string" && types.find(id)?.info !== type) types.register(type);
    const shared = settings instanceof Settings ? settings : Settings.from({ ...settings });
    super("output", id, types.get(id), shared, OUTPUT_SIGNALS);
    this.name = named.add(this, name ?? id);
    if (this.createState(() => this.info!.create(this.settings, this))) return;
    this.release();
    throw new Refusal(`Cannot create ${this}: its type "${id}" failed to`);
  }

  /** Its type's `OBS_OUTPUT_*` capability bits. */
  get flags(): number {
    return this.info!.flags;
  }

  /** Whether it has been started and has not stopped yet. */
  get active(): boolean {
    return this.#run !== undefined;
  }

  /** Whether it takes in frames now, or would but for a pause. */
  get capturing(): boolean {
    return this.#run?.flow !== undefined && !this.#run.stopping;
  }

  /** Whether it has lost its connection and is trying again. */
  get reconnecting(): boolean {
    return this.#run?.reconnecting ?? false;
  }

  /** Whether its type can leave out a stretch. */
  get canPause(): boolean {
    return Boolean(this.flags & bits.OBS_OUTPUT_CAN_PAUSE || this.info!.pause);
  }

  /** Whether it leaves out what happens now. */
  get paused(): boolean {
    return this.#run?.flow?.coverage.paused ?? false;
  }

  set paused(paused: boolean) {
    const cause = !this.canPause ? "its type cannot pause" : !this.capturing && "it is not running";
    if (cause) throw new Refusal(`Cannot ${paused ? "pause" : "resume"} ${this}: ${cause}`);
    if (paused === this.paused) return;
    this.#run!.flow!.pause(paused);
    this.call("pause", paused);
    this.signals.emit(paused ? "pause" : "unpause", { output: this });
  }

  /** Why it last failed, with secrets masked; null after a start. */
  get lastError(): string | null {
    return this.#lastError;
  }

  set lastError(message: string | null) {
    this.#lastError = message ? redact(message) : null;
  }

  /** Where it streams to. */
  get service(): Service | null {
    return this.#service;
  }

  set service(service: Service | null) {
    if (service === this.#service) return;
    if (this.active) throw new Refusal(`Cannot change the service of ${this}: it is running`);
    service?.hold();
    this.#service?.drop();
    this.#service = service;
  }

  /** Its frames, bytes and congestion, as they are now. */
  get statistics(): OutputStatistics {
    return measure(this, this.#latest);
  }

  /** For its type: what a muxer must know of each encoded track. It is complete from the first packet on. */
  get tracks(): Track[] {
    return this.#run?.flow?.capture.tracks ?? [];
  }

  /**
   * Whether its encoders have opened.
   * @ignore
   */
  get opened(): Promise<boolean> {
    return this.#run?.flow?.capture.opened ?? Promise.resolve(true);
  }

  /**
   * The index of the first frame that it covers, while it captures.
   * @ignore
   */
  get firstFrame(): number | undefined {
    return this.#run?.flow?.coverage.start;
  }

  /** Changes some of its settings. The built-in types read them when they start. */
  update(changes: Settings | object): void {
    this.settings.apply(Settings.from(changes));
    this.call("update", this.settings);
  }

  /** Starts with the next frame. If it is still stopping, it starts as soon as that is over. */
  start(): void {
    this.assertUsable();
    if (this.#run?.stopping) return void (this.#restart = true);
    if (this.#run) throw new Refusal(`Cannot start ${this}: it is running already`);
    if (core().outputs.closing) throw new Refusal(`Cannot start ${this}: the engine is shutting down`);
    const [service, ended, before] = [this.#service, Promise.withResolvers<OutputOutcome>(), this.#ended];
    const run = new OutputRun(this, (failure) => this.#finished(failure, ended.resolve));
    [this.#lastError, this.keyframePeriod] = [null, Infinity];
    try {
      service?.activate(this);
      [this.#run, this.#latest, this.#ended] = [run, run, ended.promise];
      this.hold();
      run.start();
    } catch (thrown) {
      this.lastError = messageOf(thrown);
      if (this.#run === run) {
        [this.#run, this.#ended] = [undefined, before];
        service?.deactivate();
        this.drop();
      }
      throw thrown;
    }
    if (this.#run === run) this.signals.emit("starting", { output: this });
  }

  /** Stops after all frames up to now, or at once with `force`. Resolves when it has stopped, and never rejects. */
  stop({ force = false }: { force?: boolean } = {}): Promise<OutputOutcome> {
    const ended = this.#ended;
    this.#restart = false;
    if (force) this.#run?.forceStop();
    else this.#run?.stop();
    return new DrivingPromise((resolve) => ended.then(resolve));
  }

  /**
   * Stops without waiting out a delay or a reconnection.
   * @ignore
   */
  finish(): Promise<OutputOutcome> {
    if (this.#run) this.#run.hurried = true;
    return this.stop({ force: this.reconnecting });
  }

  /** Asks that the next frame be a keyframe. */
  requestKeyframe(): void {
    this.#run?.flow?.requestKeyframe();
  }

  /** For its type: lets the data flow. False if it does already, or the output is not being started. */
  beginCapture({ flags = 0, connecting = false }: CaptureOptions = {}): boolean {
    return this.#run?.beginCapture(flags, connecting) ?? false;
  }

  /**
   * Whether its type has been started and has yet to begin its capture.
   * @ignore
   */
  get awaitsCapture(): boolean {
    return !this.#run?.link?.capturing;
  }

  /** For its type: offline, no further frame is made until `relief` settles. Real time cannot wait. */
  waitFor(relief: Promise<unknown>): void {
    if (core().clock.offline) core().loop.waitFor(relief);
  }

  /** For its type: the connection stands. */
  confirmConnection(): void {
    this.#run?.confirmConnection();
  }

  /** For its type: something went wrong. Its `stop` is called, and then the output ends or reconnects. */
  fail(error: OutputError): void {
    this.#run?.fail(error);
  }

  /** For its type: it has stopped, with this code. */
  endCapture(code: number = bits.OBS_OUTPUT_SUCCESS): void {
    const message = this.#lastError ?? `The ${this} stopped with the code ${code}`;
    this.#run?.link?.end(code === bits.OBS_OUTPUT_SUCCESS ? undefined : new OutputError(code, message));
  }

  /** Frees its state, and lets go of its encoders and its service. */
  protected destroy(): void {
    this.destroyState();
    this.media.close();
    this.service = null;
    this.signals.clear();
    core().outputs.named.delete(this);
  }

  #finished(failure: OutputError | undefined, resolve: (outcome: OutputOutcome) => void): void {
    const restart = this.#restart;
    [this.#run, this.#restart] = [undefined, false];
    this.#service?.deactivate();
    if (failure) log.error(this.lastError = failure.message);
    const outcome = {
      code: failure?.code ?? bits.OBS_OUTPUT_SUCCESS,
      last_error: failure ? this.#lastError : null,
    };
    resolve(outcome);
    this.signals.emit("stop", { output: this, ...outcome });
    try {
      if (restart && !this.#run) this.start();
    } catch (thrown) {
      // Whoever asked for this start was told that it had been accepted.
      const code = thrown instanceof OutputError ? thrown.code : bits.OBS_OUTPUT_ERROR;
      log.error(this.lastError = messageOf(thrown));
      this.signals.emit("stop", { output: this, code, last_error: this.#lastError });
    }
    this.drop();
  }
}
