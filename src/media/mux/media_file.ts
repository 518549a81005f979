import { log, messageOf } from "../../base/log.ts";
import { asFile } from "../ffmpeg.ts";
import type { StreamParameters } from "../packet.ts";
import type { Chapter } from "./chapter.ts";
import { abandonFile, type ClaimedFile } from "./claim_file.ts";
import { isIsoMedia, isMatroska } from "./containers.ts";
import { addMatroskaChapters, trimMatroska } from "./matroska_ending.ts";
import { indexMp4, MOST_MP4_CHAPTERS } from "./mp4_index.ts";
import { Muxer, type MuxTarget, type Track } from "./muxer.ts";
import { RevisedFile } from "./revised_file.ts";

/** Where a FLAC file counts its samples: the low 36 bits of these eight bytes. */
const FLAC_LENGTH_AT = 18;

/** A file that plays at any moment while it is written, and gets what FFmpeg could not know when it ends. */
export class MediaFile {
  readonly muxer: Muxer;
  readonly chapters: Chapter[] = [];
  /** Resolves when the file is as whole as it can be: with the cause, if writing failed. */
  readonly closed: Promise<string | undefined>;

  /** The packets' time `origin`, in seconds, is the start of the file. */
  constructor(
    readonly file: ClaimedFile,
    tracks: readonly Track[],
    private readonly target: Omit<MuxTarget, "url">,
    origin: number,
  ) {
    this.muxer = new Muxer(tracks, { ...target, url: asFile(file.absolute) }, origin);
    this.closed = this.#close();
  }

  /** Writes what is queued and closes the file. */
  finish(): Promise<string | undefined> {
    this.muxer.finish();
    return this.closed;
  }

  async #close(): Promise<string | undefined> {
    const failure = await this.muxer.ended;
    try {
      if (this.file.regular) await this.#complete(!failure);
    } catch (thrown) {
      if (thrown instanceof Deno.errors.NotFound) return failure ?? "the file was moved or deleted meanwhile";
      if (!failure) {
        log.warning(`"${this.file.path}" plays, but lacks its index or chapters: ${messageOf(thrown)}`);
      }
    }
    abandonFile(this.file);
    return failure;
  }

  async #complete(whole: boolean): Promise<void> {
    const { muxer: { spans, tracks }, target: { container }, chapters } = this;
    const duration = Math.max(...spans.map((span) => span?.end ?? 0));
    const [{ parameters }] = tracks;
    using file = await RevisedFile.open(this.file.absolute);
    if (isIsoMedia(container)) {
      if (chapters.length > MOST_MP4_CHAPTERS) {
        log.warning(
          `"${this.file.path}" keeps its first ${MOST_MP4_CHAPTERS} chapters only: MKV has no such limit`,
        );
      }
      const indexed = tracks.map(({ parameters }, i) => ({ span: spans[i], pcmBytes: pcmBytes(parameters) }));
      await indexMp4(file, indexed, chapters);
    } else if (isMatroska(container)) {
      if (!whole) await trimMatroska(file);
      else if (chapters.length > 0) await addMatroskaChapters(file, chapters, duration);
    } else if (whole && container.format === "flac" && parameters.kind === "audio") {
      const bytes = await file.read(FLAC_LENGTH_AT, 8);
      bytes.writeBigUInt64BE(
        bytes.readBigUInt64BE() >> 36n << 36n | BigInt(Math.round(duration * parameters.sampleRate)),
      );
      await file.write(FLAC_LENGTH_AT, bytes);
    }
  }
}

function pcmBytes(parameters: StreamParameters): number {
  const bits = Number(parameters.codec.match(/^pcm_.(\d+)/)?.[1] ?? 0);
  return parameters.kind === "audio" ? bits / 8 * parameters.channels : 0;
}
