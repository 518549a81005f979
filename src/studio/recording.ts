import { basename, dirname, extname } from "node:path";
import { locationOf } from "../base/location.ts";
import { Owner } from "../base/owner.ts";
import { Refusal } from "../base/refusal.ts";
import type { Output } from "../core/output/output.ts";
import { containerOf } from "../media/mux/containers.ts";
import type { FileOutputSettings } from "../plugins/outputs/settings.ts";
import { type EncodingOptions, equip } from "./encoding.ts";
import { newOutput, type OutputMaker } from "./output_maker.ts";
import { RunningOutput } from "./running_output.ts";

/** How to record. The file's extension chooses the container and the usual codecs. */
export interface RecordingOptions extends EncodingOptions {
  /** Replaces a file of that name. Otherwise the new one gets a number, as in `talk (2).mkv`. */
  overwrite?: boolean;
  /** Reads the file's name as a pattern, such as `%CCYY-%MM-%DD %hh-%mm-%ss.mkv`, for each part anew. */
  pattern?: boolean;
  /** Begins a new part every so many seconds, or at the first keyframe past so many MiB. */
  split?: { seconds?: number; megabytes?: number };
  /** Options of FFmpeg's muxer, as `name=value name=value`. */
  muxerSettings?: string;
}

/** A recording in progress. */
export class Recording extends RunningOutput {
  readonly #paths: string[] = [];

  /**
   * Recordings are made by a `Studio`.
   * @ignore
   */
  constructor(output: Output) {
    super(output);
    // A recording outlasts the script that started it.
    Owner.run(undefined, () => {
      this.on("start", () => this.#notePath());
      this.on("file_changed", ({ next_file }) => this.#paths.push(next_file));
    });
  }

  /** The file that is being written, or was last. It has a number if the name was taken. */
  get path(): string {
    return this.#paths.at(-1) ?? "";
  }

  /** The files of all parts so far. */
  get paths(): readonly string[] {
    return [...this.#paths];
  }

  /** Whether it leaves out what happens now. */
  get paused(): boolean {
    return this.active && this.output.paused;
  }

  /** Leaves out all from the next frame on. */
  pause(): void {
    this.#assertRunning("pause");
    this.output.paused = true;
  }

  /** Goes on with the next frame. */
  resume(): void {
    this.#assertRunning("resume");
    this.output.paused = false;
  }

  /** Begins a new part with the next frame. `file_changed` tells its name. */
  split(): void {
    this.#call("split", "split_file");
  }

  /** Begins a chapter with the next frame. MKV, WebM, MP4 and MOV hold chapters. */
  chapter(name: string): void {
    this.#call("add a chapter to", "add_chapter", { chapter_name: name });
  }

  /**
   * Ends its pre-roll.
   * @ignore
   */
  commit(): void {
    this.#call("begin", "commit");
    this.#notePath();
  }

  #notePath(): void {
    const path = this.output.procedures.call("get_last_file").string("path");
    if (path) this.#paths.push(path);
  }

  #assertRunning(action: string): void {
    if (this.active && this.output.capturing) return;
    throw new Refusal(`Cannot ${action} the recording "${this.path}": it has stopped`);
  }

  #call(action: string, procedure: string, parameters = {}): void {
    this.#assertRunning(action);
    const error = this.output.procedures.call(procedure, parameters).string("error");
    if (error) throw new Refusal(error);
  }
}

/** Records from the next frame on. It resolves when the encoders have opened, and rejects if they cannot. */
export async function startRecording(
  file: string | URL,
  options: RecordingOptions = {},
  more: FileOutputSettings = {},
  make: OutputMaker = newOutput("recording"),
): Promise<Recording> {
  const path = locationOf(file);
  const container = containerOf(path);
  const extension = extname(path);
  const settings: FileOutputSettings = {
    ...options.pattern
      ? { directory: dirname(path), format: basename(path, extension), extension: extension.slice(1) }
      : { path },
    allow_overwrite: options.overwrite ?? false,
    max_time_sec: options.split?.seconds ?? 0,
    max_size_mb: options.split?.megabytes ?? 0,
    muxer_settings: options.muxerSettings ?? "",
    ...more,
  };
  using output = make("ffmpeg_muxer", settings);
  equip(output, options, { container, keyframeSeconds: more.preroll_sec ? 1 : 2 });
  return await new Recording(output).launch();
}
