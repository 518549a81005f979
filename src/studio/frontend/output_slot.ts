import { log, messageOf } from "../../base/log.ts";
import { Owner } from "../../base/owner.ts";
import { Refusal } from "../../base/refusal.ts";
import { OBS_OUTPUT_ERROR } from "../../core/output/constants.ts";
import { Output } from "../../core/output/output.ts";
import { OutputError } from "../../core/output/output_error.ts";
import type { OutputOutcome } from "../../core/output/output_signals.ts";
import { core } from "../../core/running.ts";
import type { OutputMaker } from "../output_maker.ts";
import type { RunningOutput } from "../running_output.ts";
import type { Emit } from "./frontend_events.ts";

/** Where an output of the front end is in its life. */
export type OutputState = "stopped" | "starting" | "started" | "stopping";

const NOUNS = { recording: "recording", streaming: "stream", replay_buffer: "replay buffer" };

/** The front end's one recording, stream or replay buffer, which can be started again and again. */
export class OutputSlot<Running extends RunningOutput> {
  #state: OutputState = "stopped";
  #latest: Running | null = null;
  #output: Output | null = null;
  #starting?: Promise<Running>;

  /**
   * The `Frontend` makes it.
   * @ignore
   */
  constructor(
    private readonly kind: "recording" | "streaming" | "replay_buffer",
    private readonly emit: Emit,
    private readonly type: () => string,
    private readonly launch: (make: OutputMaker) => Promise<Running>,
  ) {}

  /**
   * What it is called in messages.
   * @ignore
   */
  get noun(): string {
    return NOUNS[this.kind];
  }

  /** Where it is. Each change is an event of the front end. */
  get state(): OutputState {
    return this.#state;
  }

  /** Whether it has started and has yet to stop. */
  get active(): boolean {
    return this.running !== null;
  }

  /** The present run, to pause, split, save or measure. */
  get running(): Running | null {
    return this.#state === "started" || this.#state === "stopping" ? this.#latest : null;
  }

  /** The output that every run uses, also before the first. A stream to another kind of service gets a new one. */
  get output(): Output {
    return this.#output ?? this.#replaceOutput(this.type());
  }

  /**
   * Whether an output is this one's. Unlike `output`, it makes none.
   * @ignore
   */
  uses(output: Output): boolean {
    return output === this.#output;
  }

  /** The present run or else the last. */
  get latest(): Running | null {
    return this.#latest;
  }

  /** The present run, or a refusal of the `action` that needed one. */
  require(action: string): Running {
    if (!this.running) throw new Refusal(`Cannot ${action}: the ${this.noun} is not running`);
    return this.running;
  }

  /** Starts with the next frame, as the profile says now. It rejects if that fails. */
  start(): Promise<Running> {
    if (this.#state !== "stopped") {
      return Promise.reject(new Refusal(`Cannot start the ${this.noun}: it is ${this.#state} already`));
    }
    const { promise, resolve } = Promise.withResolvers<Running>();
    // Set first, for a listener of the starting event that stops it.
    this.#starting = promise;
    // It goes on when the script that started it is unloaded.
    resolve(Owner.run(undefined, () => core().clock.hold(this.#run())));
    return promise;
  }

  /** Starts it without waiting, as a button does. A failure is logged. */
  request(): void {
    this.start().catch((thrown) => log.error(messageOf(thrown)));
  }

  /** Stops it, if it runs, and resolves when its files are whole. The stopped event tells of a failure. */
  async stop(): Promise<void> {
    if (this.#state === "starting") await this.#starting?.catch(() => {});
    await this.running?.[Symbol.asyncDispose]();
  }

  /** @ignore */
  async close(): Promise<void> {
    if (this.#state === "starting") await this.#starting?.catch(() => {});
    await this.running?.output.finish();
    this.#output?.drop();
    this.#output = this.#latest = null;
  }

  async #run(): Promise<Running> {
    this.#state = "starting";
    this.emit(`${this.kind}_starting`);
    let running: Running;
    try {
      running = await this.launch((id, settings) => this.#prepareOutput(id, settings).ref());
      if (!running.active) throw new Refusal(`Cannot start the ${this.noun}: it stopped at once`);
    } catch (thrown) {
      const code = thrown instanceof OutputError ? thrown.code : OBS_OUTPUT_ERROR;
      this.#stopped({ code, last_error: messageOf(thrown) });
      throw thrown;
    }
    this.#latest = running;
    this.#relay(running);
    this.#state = "started";
    this.emit(`${this.kind}_started`);
    return running;
  }

  #prepareOutput(id: string, settings: object): Output {
    this.#latest?.retire();
    // A script may have started it without the front end.
    const output = this.#output?.id === id && !this.#output.active ? this.#output : this.#replaceOutput(id);
    output.media.close();
    output.settings.clear();
    output.update(settings);
    return output;
  }

  #replaceOutput(id: string): Output {
    // The old one goes first, so that its name is free.
    this.#output?.drop();
    this.#output = null;
    using output = Owner.run(undefined, () => new Output(id, this.noun));
    return this.#output = output.hold();
  }

  #relay(running: Running): void {
    running.on("stopping", () => {
      if (this.#state !== "started") return;
      this.#state = "stopping";
      this.emit(`${this.kind}_stopping`);
    });
    running.on("stop", ({ code, last_error }) => this.#stopped({ code, last_error }));
    if (this.kind === "replay_buffer") {
      running.on("saved", (saved) => this.emit("replay_buffer_saved", saved));
    }
    if (this.kind !== "recording") return;
    running.on("pause", () => this.emit("recording_paused"));
    running.on("unpause", () => this.emit("recording_unpaused"));
  }

  #stopped(outcome: OutputOutcome): void {
    this.#state = "stopped";
    this.emit(`${this.kind}_stopped`, outcome);
  }
}
