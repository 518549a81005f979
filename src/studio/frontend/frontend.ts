import { join } from "node:path";
import type { Subscription } from "../../base/callback.ts";
import { CallbackList } from "../../base/callback_list.ts";
import { log } from "../../base/log.ts";
import { Owner } from "../../base/owner.ts";
import { Refusal } from "../../base/refusal.ts";
import { type OnceOptions, SignalHandler } from "../../callback/signal_handler.ts";
import { core } from "../../core/running.ts";
import type { Source } from "../../core/source/source.ts";
import { abandonFile, claimFile } from "../../media/mux/claim_file.ts";
import { expandPattern } from "../../media/mux/file_name_pattern.ts";
import { fileNaming } from "../profile/profile_files.ts";
import { type Recording, startRecording } from "../recording.ts";
import { type ReplayBuffer, startReplayBuffer } from "../replay_buffer.ts";
import { outputTypeFor, startStream, type Stream } from "../stream.ts";
import type { Studio } from "../studio.ts";
import { Collections } from "./collections.ts";
import { Desk } from "./desk.ts";
import { type Emit, FRONTEND_EVENTS, type FrontendEvent, type FrontendEvents } from "./frontend_events.ts";
import { addFrontendHotkeys } from "./frontend_hotkeys.ts";
import { OutputSlot } from "./output_slot.ts";
import { Profiles } from "./profiles.ts";
import { Transitions } from "./transitions.ts";

/**
 * What OBS's window does, without the window. The `obs_frontend_*` names act on it.
 *
 * ```ts ignore
 * const { frontend } = studio;
 * frontend.on("recording_stopped", () => console.log(frontend.lastRecording));
 * await frontend.recording.start(); // as the profile says
 * ```
 */
export class Frontend implements AsyncDisposable {
  /** Studio mode, the preview and the T-bar. */
  readonly desk: Desk;
  /** The transitions to choose from. */
  readonly transitions: Transitions;
  /** The scene collections, by name. */
  readonly collections: Collections;
  /** The profiles, by name, and the streaming service. */
  readonly profiles: Profiles;
  /** The recording that the profile describes. */
  readonly recording: OutputSlot<Recording>;
  /** The stream that the profile describes. */
  readonly streaming: OutputSlot<Stream>;
  /** The replay buffer that the profile describes. */
  readonly replayBuffer: OutputSlot<ReplayBuffer>;
  /** Hears every event, after that event's own listeners. */
  readonly listeners: CallbackList<[name: FrontendEvent, parameters: FrontendEvents[FrontendEvent]]> =
    new CallbackList("a listener of the front end");

  readonly #signals = new SignalHandler<FrontendEvents>(new Set(FRONTEND_EVENTS));
  readonly #studio: Studio;
  /** Holds its own listeners and hotkeys, which must outlast the script that first asks for it. */
  readonly #owner = new Owner("front end");
  readonly #farewell = (): Promise<void> => this[Symbol.asyncDispose]();
  #lastReplay: string | null = null;
  #lastScreenshot: string | null = null;
  #closing?: Promise<void>;

  /**
   * A `Studio` makes it.
   * @ignore
   */
  constructor(studio: Studio) {
    const emit: Emit = (name, parameters) => this.emit(name, parameters);
    this.#studio = studio;
    this.transitions = new Transitions(studio, emit);
    this.desk = new Desk(studio, this.transitions, emit);
    this.collections = new Collections(studio, this.desk, emit);
    const profiles = this.profiles = new Profiles(studio, emit);
    this.recording = new OutputSlot("recording", emit, () => "ffmpeg_muxer", (make) => {
      const profile = profiles.current;
      return studio.run(() => startRecording(profile.recordingPath(), profile.recordingOptions(), {}, make));
    });
    this.streaming = new OutputSlot("streaming", emit, () => outputTypeFor(profiles.service), (make) => {
      const { service, current } = profiles;
      if (!service) {
        throw new Refusal(`Cannot stream: the profile "${current.name}" has no service, so set one`);
      }
      return studio.run(() => startStream(service, current.streamOptions(service), make));
    });
    this.replayBuffer = new OutputSlot(
      "replay_buffer",
      emit,
      () => "replay_buffer",
      (make) => studio.run(() => startReplayBuffer(profiles.current.replayBufferOptions(), make)),
    );
    Owner.run(this.#owner, () => {
      this.desk.watch();
      this.on("replay_buffer_saved", ({ path }) => this.#lastReplay = path);
      addFrontendHotkeys(this, studio.hotkeys);
    });
    core().farewells.add(this.#farewell);
  }

  /** The file that is being recorded, or was last. */
  get lastRecording(): string | null {
    return this.recording.latest?.path ?? null;
  }

  /** The replay that was saved last. */
  get lastReplay(): string | null {
    return this.#lastReplay;
  }

  /** The screenshot that was saved last. */
  get lastScreenshot(): string | null {
    return this.#lastScreenshot;
  }

  /** The folder that recordings and screenshots go to. */
  get recordingFolder(): string {
    return fileNaming(this.profiles.current.config, "recording", log.debug).folder;
  }

  /** Calls `listener` with the parameters of each such event. */
  on<Name extends FrontendEvent>(
    name: Name,
    listener: (parameters: FrontendEvents[Name]) => unknown,
  ): Subscription {
    return this.#signals.on(name, listener);
  }

  /** Resolves with the parameters of the next such event. Awaiting it lets offline time pass. */
  once<Name extends FrontendEvent>(name: Name, options?: OnceOptions): Promise<FrontendEvents[Name]> {
    return this.#signals.once(name, options);
  }

  /** Saves the programme, or a source, as a PNG file beside the recordings. Resolves with its path. */
  async screenshot(of?: Source): Promise<string> {
    const { folder, name } = fileNaming(this.profiles.current.config, "recording", log.debug);
    const file = claimFile(join(folder, `Screenshot ${expandPattern(name, new Date())}.png`), false);
    try {
      await this.#studio.screenshot(file.path, { of });
    } finally {
      await abandonFile(file);
    }
    this.#lastScreenshot = file.path;
    this.emit("screenshot_taken", { path: file.path });
    return file.path;
  }

  /** @ignore */
  emit<Name extends FrontendEvent>(name: Name, parameters = {} as FrontendEvents[Name]): void {
    this.#signals.emit(name, parameters);
    this.listeners.call(name, parameters);
  }

  /**
   * Its studio calls this.
   * @ignore
   */
  [Symbol.asyncDispose](): Promise<void> {
    return this.#closing ??= (async () => {
      core().farewells.delete(this.#farewell);
      await Promise.all([this.recording, this.streaming, this.replayBuffer].map((slot) => slot.close()));
      this.#owner[Symbol.dispose]();
      for (const callbacks of [this.#signals, this.listeners]) callbacks.clear();
      for (const part of [this.desk, this.transitions, this.profiles]) part.close();
    })();
  }
}
