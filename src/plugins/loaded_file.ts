import { messageOf } from "../base/log.ts";
import type { Source } from "../core/source/source.ts";
import { WatchedFile } from "./watched_file.ts";

/** What is in the file that a setting names, kept up to date, or else why that cannot be had. */
export class LoadedFile<Content> extends WatchedFile<Content> {
  content: Content | undefined;
  problem: string | undefined;

  constructor(
    read: (path: string, signal: AbortSignal) => Promise<Content>,
    private readonly changed: () => void,
  ) {
    super({
      read,
      use: (content) => this.#become(content, undefined),
      fail: (thrown) => this.#become(undefined, messageOf(thrown)),
    });
  }

  /** An empty path forgets the content. Otherwise the old one serves until the new one has been read. */
  override watch(path = ""): void {
    super.watch(path);
    if (!path && (this.content ?? this.problem) !== undefined) this.#become(undefined, undefined);
  }

  /** Stops watching, and tells nobody. */
  close(): void {
    super.watch("");
  }

  #become(content: Content | undefined, problem: string | undefined): void {
    [this.content, this.problem] = [content, problem];
    this.changed();
  }
}

/** Has a source fail for a problem, or recover if there is none. */
export function report(source: Source, problem: string | undefined): void {
  if (problem === undefined) source.recover();
  else source.fail(problem);
}
