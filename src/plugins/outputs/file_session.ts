import { extname } from "node:path";
import { LIMITS } from "../../base/limits.ts";
import { log, messageOf } from "../../base/log.ts";
import { Refusal } from "../../base/refusal.ts";
import { TIMED_OUT, within } from "../../base/within.ts";
import { OBS_OUTPUT_BAD_PATH } from "../../core/output/constants.ts";
import type { Output } from "../../core/output/output.ts";
import { OutputError } from "../../core/output/output_error.ts";
import { abandonFileSync, type ClaimedFile } from "../../media/mux/claim_file.ts";
import { type Container, containerOf, isIsoMedia, isMatroska } from "../../media/mux/containers.ts";
import { MediaFile } from "../../media/mux/media_file.ts";
import { parseOptions, requireFFmpeg } from "../../media/mux/mux_arguments.ts";
import { ptsSeconds } from "../../media/mux/packet_time.ts";
import type { encoder_packet } from "../../media/packet.ts";
import { FileSequence } from "./file_sequence.ts";
import {
  assertFit,
  claim,
  claimNext,
  type FileNamingSettings,
  patternPath,
  writeError,
} from "./output_files.ts";
import { PacketHistory } from "./packet_history.ts";
import { type Session, stallTimeout } from "./session_output.ts";

/** Offline, the clock waits for the disk once this much is queued. */
const OFFLINE_BACKLOG_BYTES = 16 * 2 ** 20;

/** The settings of the outputs that record to files. */
export interface FileOutputSettings extends FileNamingSettings {
  /** The file, taken as it is written. Without it, and for later parts, `format` gives the name. */
  path?: string;
  /** Replaces a file of that name. Otherwise the new one gets a number. */
  allow_overwrite?: boolean;
  /** Options of FFmpeg's muxer, as `name=value name=value`. */
  muxer_settings?: string;
  /** If false, the two limits are ignored. */
  split_file?: boolean;
  /** Begins a new part every so many seconds. 0 is never. */
  max_time_sec?: number;
  /** Begins a new part at the first keyframe past so many MiB. 0 is never. */
  max_size_mb?: number;
  /** Writes nothing until the procedure `commit` is called, and then begins this many seconds earlier. */
  preroll_sec?: number;
  /** For how long the disk or FFmpeg may take nothing before the output fails. 30 unless set. */
  stall_timeout_sec?: number;
}

export const IMPLIED_FILE_SETTINGS: Required<FileOutputSettings> = {
  path: "",
  directory: "",
  format: "",
  extension: "",
  allow_spaces: true,
  allow_overwrite: false,
  muxer_settings: "",
  split_file: true,
  max_time_sec: 0,
  max_size_mb: 0,
  preroll_sec: 0,
  stall_timeout_sec: 30,
};

/** A recording to one file, or to several in turn. */
export class FileSession implements Session {
  /** The file that is being written, or was last. It is empty until a pre-roll is committed. */
  path = "";
  #container: Container;
  readonly #timeout: number;
  readonly #options: Record<string, string>;
  readonly #files: FileSequence;
  readonly #ffmpegFound: Promise<void>;
  /** The first file, from the start until there is a packet for it. */
  #claimed?: ClaimedFile;
  /** While the file of the next part is claimed: the packets that wait for it, and the end of that. */
  #held?: encoder_packet[];
  #splitting?: Promise<void>;
  #history?: PacketHistory;
  #origin = 0;
  #failure?: OutputError;

  /** `containerFor` chooses the container of each file, by default from its extension. */
  constructor(
    private readonly settings: Required<FileOutputSettings>,
    private readonly output: Output,
    private readonly containerFor: (path: string) => Container = containerOf,
  ) {
    if (!settings.path && !settings.format) {
      throw new OutputError(OBS_OUTPUT_BAD_PATH, `Cannot start ${output}: its setting "path" is empty`);
    }
    const path = settings.path || this.#nextPath();
    this.#container = this.#fittingContainer(path);
    // A later part that does not fit would only be found out in the middle of the show.
    if (settings.format) this.#fittingContainer(this.#nextPath());
    this.#timeout = stallTimeout(settings, output);
    this.#options = parseOptions(settings.muxer_settings);
    this.#ffmpegFound = requireFFmpeg();
    const limit = (value: number): number => settings.split_file && value > 0 ? value : Infinity;
    const limits = { seconds: limit(settings.max_time_sec), bytes: limit(settings.max_size_mb) * 2 ** 20 };
    const isEntryPoint = (packet: encoder_packet): boolean => output.media.isEntryPoint(packet);
    this.#files = new FileSequence(isEntryPoint, limits);
    output.keyframePeriod = limits.seconds;
    if (settings.preroll_sec > 0) {
      this.#history = new PacketHistory(isEntryPoint, settings.preroll_sec, LIMITS.outputBacklogBytes / 2);
    } else this.#claimFirst(path);
  }

  get bytes(): number {
    return this.#files.bytes;
  }

  packet(packet: encoder_packet): void {
    if (this.#history) return this.#history.push(packet);
    if (this.#held) return void this.#held.push(packet);
    if (this.#failure) return;
    try {
      if (this.#claimed) this.#open(this.#claimed, this.#origin);
      else if (this.#files.needsPart(packet)) {
        return this.output.waitFor(this.#splitting = this.#split(packet));
      }
      this.#files.write(packet);
    } catch (thrown) {
      return this.#fail(thrown);
    }
    const { muxer } = this.#files.current!;
    if (muxer.queuedBytes > OFFLINE_BACKLOG_BYTES) this.output.waitFor(muxer.emptied());
  }

  /** Begins a new part with the next frame. */
  split(): void {
    this.output.requestKeyframe();
    this.#files.splitAt(this.output.statistics.seconds);
  }

  /** Marks the next frame. */
  chapter(name: string): void {
    if (!isIsoMedia(this.#container) && !isMatroska(this.#container)) {
      return log.warning(`The chapter "${name}" is left out: ${this.#container.name} holds none`);
    }
    this.#files.addChapter({ name, time: this.output.statistics.seconds });
  }

  /** Ends the pre-roll: writes it, and all that follows. If the file is refused, the pre-roll goes on. */
  commit(path: string): void {
    if (!this.#history) throw new Refusal(`Cannot commit ${this.output}: it is not in a pre-roll`);
    this.#claimFirst(path || this.settings.path || this.#nextPath());
    this.settings.path = path || this.settings.path;
    const { origin, packets } = this.#history.clip(
      this.output.statistics.seconds - this.settings.preroll_sec,
    );
    [this.#history, this.#origin] = [undefined, origin];
    for (const packet of packets) this.packet(packet);
  }

  async close(immediately: boolean): Promise<void> {
    this.#history = undefined;
    while (this.#held) await this.#splitting;
    if (this.#claimed) abandonFileSync(this.#claimed);
    await Promise.all([this.#files.finish(), this.#ffmpegFound]);
    if (this.#failure) throw this.#failure;
    // A start that has failed gives its own reason.
    if (this.#claimed && !immediately) {
      log.warning(`"${this.path}" was not written: the recording ended before its first frame`);
    }
  }

  #fittingContainer(path: string): Container {
    const container = this.containerFor(path);
    assertFit(`record to "${path}"`, container, this.output);
    return container;
  }

  #claimFirst(path: string): void {
    this.#container = this.#fittingContainer(path);
    this.#claimed = claim(path, this.settings.allow_overwrite);
    this.path = this.#claimed.path;
    if (this.path !== path) log.info(`"${path}" exists, so the recording goes to "${this.path}"`);
  }

  #nextPath(): string {
    const { path, format, extension } = this.settings;
    if (!format) return path;
    return patternPath(
      { ...this.settings, extension: extension || extname(path).slice(1) || "mkv" },
      this.output,
    );
  }

  /** Begins a part with this packet. Those that follow wait meanwhile, and the frame loop does not. */
  async #split(first: encoder_packet): Promise<void> {
    const held = this.#held = [first];
    try {
      const claimed = await within(this.#timeout, claimNext(this.#nextPath(), this.#files.current!.file));
      if (claimed === TIMED_OUT) throw new Error(`the disk made no new file in ${this.#timeout / 1000} s`);
      this.#container = this.#fittingContainer(claimed.path);
      this.#open(claimed, ptsSeconds(first));
      this.output.signals.emit("file_changed", { next_file: claimed.path });
    } catch (thrown) {
      this.#fail(thrown);
    }
    this.#held = undefined;
    for (const packet of held) this.packet(packet);
  }

  #open(claimed: ClaimedFile, origin: number): void {
    const target = { container: this.#container, options: this.#options, timeout: this.#timeout };
    const file = new MediaFile(claimed, this.output.tracks, target, origin);
    [this.#claimed, this.path] = [undefined, claimed.path];
    file.closed.then((cause) => cause && this.#fail(writeError(claimed.path, cause)));
    this.#files.begin(file, origin);
  }

  #fail(thrown: unknown): void {
    const error = thrown instanceof OutputError ? thrown : writeError(this.path, messageOf(thrown));
    this.#failure ??= error;
    this.output.fail(error);
  }
}
