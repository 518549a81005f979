const CHUNK_BYTES = 256 * 1024;

/** Reads a stream in pieces of the caller's choosing. A pipe is read through one buffer, used again and again. */
export class ByteSource {
  readonly #reader: ReadableStreamBYOBReader | ReadableStreamDefaultReader<Uint8Array>;
  #scratch?: ArrayBuffer;
  #pending: Uint8Array = new Uint8Array();

  constructor(stream: ReadableStream<Uint8Array>) {
    try {
      this.#reader = stream.getReader({ mode: "byob" });
    } catch {
      this.#reader = stream.getReader();
    }
  }

  /** The bytes that have arrived and are not consumed. They are valid until the next read. */
  get pending(): Uint8Array {
    return this.#pending;
  }

  consume(length: number): void {
    this.#pending = this.#pending.subarray(length);
  }

  /** Waits until more bytes are pending. False at the end of the stream. */
  async more(): Promise<boolean> {
    const kept = this.#pending = this.#pending.slice();
    const chunk = await this.#chunk();
    if (!chunk) return false;
    if (kept.length === 0) this.#pending = chunk;
    else {
      this.#pending = new Uint8Array(kept.length + chunk.length);
      this.#pending.set(kept);
      this.#pending.set(chunk, kept.length);
    }
    return true;
  }

  /** Consumes `length` bytes, and copies them to `target` if there is one. False if the stream ends first. */
  async take(length: number, target?: Uint8Array): Promise<boolean> {
    for (let done = 0; done < length;) {
      if (this.#pending.length === 0 && !await this.more()) return false;
      const piece = this.#pending.subarray(0, length - done);
      target?.set(piece, done);
      done += piece.length;
      this.consume(piece.length);
    }
    return true;
  }

  /** Closes the stream. A read that is waiting sees its end. */
  cancel(): Promise<void> {
    return this.#reader.cancel().catch(() => {});
  }

  async #chunk(): Promise<Uint8Array | undefined> {
    if (!(this.#reader instanceof ReadableStreamBYOBReader)) return (await this.#reader.read()).value;
    const { done, value } = await this.#reader.read(
      new Uint8Array(this.#scratch ?? new ArrayBuffer(CHUNK_BYTES)),
    );
    this.#scratch = value?.buffer;
    return done ? undefined : value;
  }
}
