import { DrivingPromise } from "../base/driving_promise.ts";
import { Refusal } from "../base/refusal.ts";
import { containerOf } from "../media/mux/containers.ts";
import type { ReplayBufferSettings } from "../plugins/outputs/settings.ts";
import { type EncodingOptions, equip } from "./encoding.ts";
import { newOutput, type OutputMaker } from "./output_maker.ts";
import { RunningOutput } from "./running_output.ts";

/** What a replay buffer keeps, and where it saves. */
export interface ReplayBufferOptions extends EncodingOptions {
  /** How far a replay reaches back: 15 unless given. It begins at the keyframe before that. */
  seconds?: number;
  /** The most memory that it takes, in MiB: 500 unless given. */
  megabytes?: number;
  /** Where replays go that are not given a path. */
  folder?: string;
  /** What those are called: `Replay %CCYY-%MM-%DD %hh-%mm-%ss` unless given. */
  name?: string;
  /** Their container, which also chooses the usual codecs: "mp4" unless given. */
  extension?: string;
}

/** The last seconds of the show, in memory. */
export class ReplayBuffer extends RunningOutput {
  /**
   * Saves the seconds up to now, and resolves with the path: it never overwrites. If it fails, the buffer is kept.
   * The encoders need some further frames first, so awaiting it lets offline time pass.
   */
  save(path = ""): Promise<string> {
    if (!this.active) return Promise.reject(new Refusal("Cannot save a replay: the buffer has stopped"));
    const saved = this.output.procedures.call("save", { path }).pointer("result") as Promise<string>;
    return new DrivingPromise((resolve, reject) => saved.then(resolve, reject));
  }
}

/** Keeps the last seconds from the next frame on. */
export async function startReplayBuffer(
  options: ReplayBufferOptions = {},
  make: OutputMaker = newOutput("replay buffer"),
): Promise<ReplayBuffer> {
  const { seconds = 15, megabytes = 500, folder = "", extension = "mp4" } = options;
  const settings: ReplayBufferSettings = {
    max_time_sec: seconds,
    max_size_mb: megabytes,
    directory: folder,
    format: options.name ?? "Replay %CCYY-%MM-%DD %hh-%mm-%ss",
    extension,
  };
  const container = containerOf(`replay.${extension}`);
  using output = make("replay_buffer", settings);
  equip(output, options, { container, keyframeSeconds: 1 });
  return await new ReplayBuffer(output).launch();
}
