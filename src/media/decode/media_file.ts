import { resolve } from "node:path";
import { checkMediaFile, type Probe, probeFile } from "../ffprobe.ts";
import { shimStatus } from "../shim.ts";
import { BinaryTrack } from "./binary_track.ts";
import { inputOptions } from "./input_options.ts";
import { ShimTrack } from "./shim_track.ts";
import type { Decoded, DecodeOptions, FileFacts, Track, TrackKind } from "./track.ts";

/** A local file to be decoded: in this process where there is a shim, and by the ffmpeg binary where not. */
export class MediaFile {
  /** Known once a track has opened. */
  facts?: FileFacts;
  readonly inProcess: boolean;
  /** A script may change the working folder while the file loops. */
  readonly #absolute: string;
  #probe?: { of: string; result: Promise<Probe> };

  constructor(readonly path: string, private readonly options: DecodeOptions = {}) {
    this.#absolute = resolve(path);
    this.inProcess = shimStatus().path !== undefined && !options.ffmpegOptions?.trim();
  }

  /** Opens a stream at `from` nanoseconds or earlier. An error states only the cause, as in "it is empty". */
  async open<Kind extends TrackKind>(kind: Kind, from = 0): Promise<Track<Decoded[Kind]>> {
    const { size, mtime } = await checkMediaFile(this.#absolute);
    const track = this.inProcess
      ? await ShimTrack.open(this.#absolute, kind, from, this.options)
      : await this.#openWithBinary(kind, from, `${size} ${mtime?.getTime()}`);
    // The sound's track has only glanced at the pictures.
    if (kind === "video" || !this.facts || !track.facts.has.video) this.facts = track.facts;
    return track;
  }

  async #openWithBinary<Kind extends TrackKind>(
    kind: Kind,
    from: number,
    version: string,
  ): Promise<Track<Decoded[Kind]>> {
    const extra = await inputOptions(this.options.ffmpegOptions);
    if (this.#probe?.of !== version) this.#probe = { of: version, result: probeFile(this.#absolute, extra) };
    return new BinaryTrack(this.#absolute, await this.#probe.result, kind, from, this.options, extra);
  }
}
