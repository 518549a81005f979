import { LIMITS } from "../../base/limits.ts";
import { log, messageOf } from "../../base/log.ts";
import { Refusal } from "../../base/refusal.ts";
import {
  OBS_OUTPUT_AV,
  OBS_OUTPUT_CAN_PAUSE,
  OBS_OUTPUT_ENCODED,
  OBS_OUTPUT_MULTI_TRACK,
} from "../../core/output/constants.ts";
import type { Output } from "../../core/output/output.ts";
import { core } from "../../core/running.ts";
import { containerOf } from "../../media/mux/containers.ts";
import { MediaFile } from "../../media/mux/media_file.ts";
import { parseOptions, requireFFmpeg } from "../../media/mux/mux_arguments.ts";
import { dtsSeconds } from "../../media/mux/packet_time.ts";
import type { encoder_packet } from "../../media/packet.ts";
import { assertFit, claim, type FileNamingSettings, patternPath, writeError } from "./output_files.ts";
import { PacketHistory } from "./packet_history.ts";
import { defineSessionOutput, type Session } from "./session_output.ts";

const SAVE_TIMEOUT_MS = 30_000;
const DEFAULTS = {
  allow_spaces: true,
  extension: "mp4",
  format: "%CCYY-%MM-%DD %hh-%mm-%ss",
  max_size_mb: 500,
  max_time_sec: 15,
};

/** The settings of `replay_buffer`. */
export interface ReplayBufferSettings extends FileNamingSettings {
  /** How far a replay reaches back. It begins at the keyframe before that. */
  max_time_sec?: number;
  /** The most memory that it takes, in MiB. */
  max_size_mb?: number;
  /** Options of FFmpeg's muxer, as `name=value name=value`. */
  muxer_settings?: string;
}

/** A save that waits for the encoders to deliver its last packets. */
interface Request {
  end: number;
  path: string;
  settle(saved: Promise<string>): void;
}

class ReplaySession implements Session {
  lastReplay?: string;
  bytes = 0;
  readonly #history: PacketHistory;
  readonly #options: Record<string, string>;
  readonly #requests: Request[] = [];
  readonly #work = new Set<Promise<unknown>>();
  #keyframeAsked = false;

  constructor(private readonly settings: Required<ReplayBufferSettings>, private readonly output: Output) {
    const path = patternPath(settings, output);
    assertFit(`save replays as "${path}"`, containerOf(path), output);
    this.#options = parseOptions(settings.muxer_settings);
    this.#work.add(requireFFmpeg());
    const mostBytes = Math.min(settings.max_size_mb * 2 ** 20 || Infinity, LIMITS.outputBacklogBytes);
    this.#history = new PacketHistory(
      (packet) => output.media.isEntryPoint(packet),
      settings.max_time_sec || Infinity,
      mostBytes,
    );
  }

  packet(packet: encoder_packet): void {
    while (this.#requests[0]?.end <= dtsSeconds(packet)) this.#serve();
    this.#history.push(packet);
    this.bytes += packet.size;
    if (this.#history.overfull && !this.#keyframeAsked) this.output.requestKeyframe();
    this.#keyframeAsked = this.#history.overfull;
  }

  /** Saves up to the present frame. Resolves with the path. */
  save(path: string): Promise<string> {
    this.output.requestKeyframe();
    return new Promise((settle) => {
      // The folder and the pattern may have been changed since the start, as after a save that failed.
      const settings = { ...this.settings, ...this.output.settings.toObject() };
      this.#requests.push({
        end: this.output.statistics.seconds,
        path: path || patternPath(settings, this.output),
        settle,
      });
    });
  }

  async close(): Promise<void> {
    while (this.#requests.length > 0) this.#serve();
    this.#history.clear();
    await Promise.all(this.#work);
  }

  #serve(): void {
    const request = this.#requests.shift()!;
    const saved = core().clock.hold(this.#write(request));
    const work: Promise<unknown> = saved.catch(() => {}).then(() => this.#work.delete(work));
    this.#work.add(work);
    request.settle(saved);
  }

  async #write({ end, path }: Request): Promise<string> {
    const { origin, packets } = this.#history.clip(end - (this.settings.max_time_sec || Infinity), end);
    if (packets.length === 0) throw new Refusal(`Cannot save "${path}": the replay buffer is still empty`);
    const container = containerOf(path);
    assertFit(`save "${path}"`, container, this.output);
    const target = { container, options: this.#options, timeout: SAVE_TIMEOUT_MS };
    const file = new MediaFile(claim(path, false), this.output.tracks, target, origin);
    for (const packet of packets) file.muxer.send(packet);
    const cause = await file.finish();
    if (cause) throw writeError(file.file.path, cause);
    return this.lastReplay = file.file.path;
  }
}

/** Keeps the last seconds in memory, and saves them on request. */
export const replayBuffer = defineSessionOutput<ReplayBufferSettings, ReplaySession>({
  id: "replay_buffer",
  name: "Replay buffer",
  flags: OBS_OUTPUT_AV | OBS_OUTPUT_ENCODED | OBS_OUTPUT_MULTI_TRACK | OBS_OUTPUT_CAN_PAUSE,
  defaults: DEFAULTS,
  implied: { ...DEFAULTS, directory: "", muxer_settings: "" },
  open: (settings, output) => new ReplaySession(settings, output),
  declare(output, latest) {
    const save = (path: string): Promise<string> => {
      if (output.capturing && !output.paused) return latest()!.save(path);
      return Promise.reject(
        new Refusal(`Cannot save a replay: ${output} is ${output.paused ? "paused" : "not running"}`),
      );
    };
    output.signals.declare("void saved(string path)");
    output.signals.declare("void save_failed(string message)");
    output.procedures.add(
      "void get_last_replay(out string path)",
      (call) => call.set("path", latest()?.lastReplay),
    );
    output.procedures.add("void save(string path, out ptr result)", (call) => {
      const result = save(call.string("path") ?? "");
      call.set("result", result);
      result.then((path) => output.signals.emit("saved", { path }), (thrown) => {
        log.error(messageOf(thrown));
        output.signals.emit("save_failed", { message: messageOf(thrown) });
      });
    });
  },
});
