import { basename, dirname, join, resolve } from "node:path";
import { AUDIO_FORMAT_FLOAT_PLANAR, checkAudioShape } from "../../audio/audio_format.ts";
import { exists } from "../../base/exists.ts";
import { locationOf } from "../../base/location.ts";
import { log } from "../../base/log.ts";
import { Refusal } from "../../base/refusal.ts";
import { hideSecret } from "../../base/secrets.ts";
import type { VideoInfo } from "../../core/canvas/video_info.ts";
import { core } from "../../core/running.ts";
import { Service } from "../../core/service/service.ts";
import { Settings } from "../../data/settings.ts";
import { readSettingsFile, writeSettingsFile } from "../../data/settings_file.ts";
import { setVideoLevels } from "../../graphics/color_space.ts";
import { containerOf, CONTAINERS } from "../../media/mux/containers.ts";
import type { RecordingOptions } from "../recording.ts";
import type { ReplayBufferOptions } from "../replay_buffer.ts";
import type { StreamOptions } from "../stream.ts";
import { availableEncoding } from "./available_encoding.ts";
import { Config } from "./config.ts";
import { profileDefaults } from "./profile_defaults.ts";
import { fileNaming, usesCustomOutput } from "./profile_files.ts";
import { audioOf, count, videoOf } from "./profile_format.ts";
import * as wanted from "./wanted_encoding.ts";

const BACKUP = { backup: ".bak" };
const SECTIONS = ["general", "video", "audio", "output", "simpleoutput", "advout"];

/**
 * An OBS profile: a folder that says how a show is sized, encoded, recorded and streamed. All that it gives
 * follows its `config` as that is now. Where this machine lacks something, the log says what takes its place.
 *
 * ```ts ignore
 * const profile = studio.loadProfile("profiles/Lectures");
 * await studio.record(profile.recordingPath());
 * ```
 */
export class Profile {
  /** The folder of its files. */
  readonly folder: string;
  /** Its basic.ini, over OBS's defaults. */
  readonly config: Config;
  readonly #warnings = new Set<string>();
  readonly #warn = (message: string): void => {
    if (!this.#warnings.has(message)) log.warning(message);
    this.#warnings.add(message);
  };

  private constructor(path: string, config: Config) {
    this.folder = dirname(resolve(path));
    this.config = config;
    config.path = resolve(path);
    config.setDefaults(profileDefaults());
  }

  /** Reads a profile, given its folder or its basic.ini. It needs no engine. */
  static read(folder: string | URL): Profile {
    const path = iniPath(folder);
    const config = Config.read(path);
    if (!config.sections().some((section) => SECTIONS.includes(section.toLowerCase()))) {
      throw new Refusal(`Cannot load "${path}": it has no section such as [Video], so it is no profile`);
    }
    return new Profile(path, config);
  }

  /** A profile of nothing but defaults, whose folder is made when its `config` is first saved. */
  static blank(folder: string | URL): Profile {
    const profile = new Profile(iniPath(folder), new Config());
    profile.config.set("General", "Name", profile.name);
    return profile;
  }

  /** The name that OBS lists it under. */
  get name(): string {
    return this.config.getString("General", "Name")?.trim() || basename(this.folder);
  }

  /** Its size, frame rate and colours. */
  get video(): VideoInfo {
    return videoOf(this.config);
  }

  /** Its sample rate and its `SPEAKERS_*`. */
  get audio(): { samples_per_sec: number; speakers: number } {
    return audioOf(this.config);
  }

  /** Whether it has the replay buffer turned on. */
  get hasReplayBuffer(): boolean {
    return this.config.getBool(this.#outputSection, "RecRB");
  }

  /** Where it records to. The file's name is a pattern, which the recording fills in. */
  recordingPath(): string {
    const { folder, name, extension } = fileNaming(this.config, "recording", this.#warn);
    return join(folder, `${name}.${extension}`);
  }

  /** How it records: to `recordingPath()`, or to a `file` of your own, whose container the codecs must fit. */
  recordingOptions(file?: string | URL): RecordingOptions {
    const { config } = this;
    const container = containerOf(file ? locationOf(file) : this.recordingPath());
    if (wanted.isAdvanced(config) && usesCustomOutput(config)) {
      this.#warn(
        "The profile's custom FFmpeg output is not read, so its standard recording settings are used",
      );
    }
    const encoding = availableEncoding(this.#recordingEncoding, container, this.#warn);
    const { name, extension } = fileNaming(config, "recording", () => {});
    if (file && basename(locationOf(file)) !== `${name}.${extension}`) return encoding;
    const split = wanted.isAdvanced(config) && config.getBool("AdvOut", "RecSplitFile") &&
      config.getString("AdvOut", "RecSplitFileType");
    return {
      ...encoding,
      pattern: true,
      overwrite: config.getBool("Output", "OverwriteIfExists"),
      muxerSettings:
        config.getString(this.#outputSection, wanted.isAdvanced(config) ? "RecMuxerCustom" : "MuxerCustom") ??
          "",
      split: {
        seconds: split === "Time" ? 60 * count(config, "AdvOut", "RecSplitFileTime") : 0,
        megabytes: split === "Size" ? count(config, "AdvOut", "RecSplitFileSize") : 0,
      },
    };
  }

  /** How its replay buffer keeps and saves the show. */
  replayBufferOptions(): ReplayBufferOptions {
    const naming = fileNaming(this.config, "replay", this.#warn);
    return {
      ...availableEncoding(this.#recordingEncoding, containerOf(`replay.${naming.extension}`), this.#warn),
      ...naming,
      seconds: count(this.config, this.#outputSection, "RecRBTime"),
      megabytes: count(this.config, this.#outputSection, "RecRBSize"),
    };
  }

  /** How it streams, with codecs that the `target`, a service or an address, takes. */
  streamOptions(target?: Service | string): StreamOptions {
    const { config } = this;
    const protocol = typeof target === "string" ? target : target?.protocol ?? "rtmp";
    const number = (key: string): number => config.getInt("Output", key);
    return {
      ...availableEncoding(
        this.#streamEncoding,
        /^rtmp/i.test(protocol) ? CONTAINERS.flv : CONTAINERS.ts,
        this.#warn,
      ),
      reconnect: config.getBool("Output", "Reconnect") &&
        { retries: number("MaxRetries"), seconds: number("RetryDelay") },
      delay: {
        seconds: config.getBool("Output", "DelayEnable") ? number("DelaySec") : 0,
        preserve: config.getBool("Output", "DelayPreserve"),
      },
    };
  }

  /** Makes the service that its service.json describes, or gives null without one. The caller releases it. */
  createService(): Service | null {
    const saved = this.#read("service.json");
    const settings = saved.getObject("settings");
    if (!settings) return null;
    for (const key of ["key", "password", "bearer_token"]) hideSecret(settings.getString(key));
    return new Service(saved.getString("type") || "rtmp_common", "default_service", settings);
  }

  /** Writes a service to its service.json. */
  saveService({ id, settings }: Service): void {
    const saved = this.#read("service.json");
    saved.apply({ type: id, settings });
    writeSettingsFile(join(this.folder, "service.json"), saved, { ...BACKUP, mode: 0o600 });
  }

  /**
   * Gives the engine its picture and sound. It refuses while an output runs.
   * @ignore
   */
  apply(): void {
    const { video, audio, config } = this;
    const [sdrWhite, hdrPeak] = ["SdrWhiteLevel", "HdrNominalPeakLevel"].map((key) =>
      count(config, "Video", key)
    );
    // Checked first, so that a refusal leaves the picture as it was.
    checkAudioShape(`use "${config.path}"`, { ...audio, format: AUDIO_FORMAT_FLOAT_PLANAR });
    core().canvases.main.resetVideo(video);
    core().audio.reset(audio);
    setVideoLevels({ sdrWhite, hdrPeak });
  }

  get #outputSection(): string {
    return wanted.isAdvanced(this.config) ? "AdvOut" : "SimpleOutput";
  }

  get #streamEncoding(): wanted.WantedEncoding {
    if (!wanted.isAdvanced(this.config)) return wanted.simpleStream(this.config);
    return wanted.advancedStream(this.config, this.#read("streamEncoder.json"));
  }

  get #recordingEncoding(): wanted.WantedEncoding {
    if (!wanted.isAdvanced(this.config)) return wanted.simpleRecording(this.config);
    return wanted.advancedRecording(this.config, this.#read("recordEncoder.json"), this.#streamEncoding);
  }

  /** OBS writes each of these files only once it has something to say. */
  #read(name: string): Settings {
    const path = join(this.folder, name);
    return exists(path) ? readSettingsFile(path, BACKUP) : new Settings();
  }
}

function iniPath(folder: string | URL): string {
  const path = locationOf(folder);
  return /\.ini$/i.test(path) ? path : join(path, "basic.ini");
}
