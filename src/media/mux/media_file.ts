import { log, messageOf } from "../../base/log.ts";
import { asFile } from "../ffmpeg.ts";
import type { Chapter } from "./chapter.ts";
import { abandonFile, type ClaimedFile } from "./claim_file.ts";
import { Muxer, type MuxTarget, type Track } from "./muxer.ts";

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
    this.muxer = new Muxer(tracks, { ...target, url: asFile(file.absolute), unwatched: true }, origin);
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
      const { completeFile } = await import("./complete_file.ts");
      if (this.file.regular) await completeFile(this, this.target.container, !failure);
    } catch (thrown) {
      if (thrown instanceof Deno.errors.NotFound) return failure ?? "the file was moved or deleted meanwhile";
      if (!failure) {
        log.warning(`"${this.file.path}" plays, but lacks its index or chapters: ${messageOf(thrown)}`);
      }
    }
    await abandonFile(this.file);
    return failure;
  }
}
