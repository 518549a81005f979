/** How often a file is looked at, in nanoseconds of engine time. */
const PERIOD = 1e9;

export interface FileReader<Content> {
  read(path: string, signal: AbortSignal): Promise<Content>;
  use(content: Content): void;
  fail(thrown: unknown): void;
}

/**
 * Reads a file, and again when it changes. It polls on the engine's clock, because events miss network drives
 * and files that do not exist yet, and would make offline runs differ.
 */
export class WatchedFile<Content> {
  #path = "";
  #stamp: string | undefined;
  #wasWhole = false;
  #due = 0;
  #abort = new AbortController();
  #work: Promise<void> | undefined;

  constructor(private readonly reader: FileReader<Content>) {}

  /** Starts to read `path`, or looks at once whether it has changed. An empty path stops watching. */
  watch(path: string): void {
    if (path !== this.#path) [this.#path, this.#stamp, this.#wasWhole] = [path, undefined, false];
    this.#abort.abort();
    this.#abort = new AbortController();
    this.#work = undefined;
    if (path) this.#start();
  }

  /** Looks at the file if it is `wanted` and that is due at engine time `now`. Gives a promise while reading goes on. */
  poll(now: number, wanted: boolean): Promise<void> | undefined {
    if (wanted && this.#path && now >= this.#due) {
      this.#due = now + PERIOD;
      if (!this.#work) this.#start();
    }
    return this.#work;
  }

  #start(): void {
    const work = this.#work = this.#refresh(this.#abort.signal).finally(() => {
      if (this.#work === work) this.#work = undefined;
    });
  }

  async #refresh(signal: AbortSignal): Promise<void> {
    const stamp = await Deno.stat(this.#path).then(
      ({ mtime, ctime, size, ino }) => `${mtime?.getTime()} ${ctime?.getTime()} ${size} ${ino}`,
      () => "missing",
    );
    if (signal.aborted || stamp === this.#stamp) return;
    try {
      const content = await this.reader.read(this.#path, signal);
      if (signal.aborted) return;
      [this.#stamp, this.#wasWhole] = [stamp, true];
      this.reader.use(content);
    } catch (thrown) {
      if (signal.aborted) return;
      // A file that was whole may be in the middle of being rewritten, so it gets until the next look.
      const forgiven = this.#wasWhole;
      [this.#stamp, this.#wasWhole] = [forgiven ? undefined : stamp, false];
      if (!forgiven) this.reader.fail(thrown);
    }
  }
}
