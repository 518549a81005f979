import { AudioQueue } from "../../audio/audio_queue.ts";
import { Planes } from "../../audio/planes.ts";
import type { Subscription } from "../../base/callback.ts";
import { core } from "../../core/running.ts";
import type { Source } from "../../core/source/source.ts";

/** More samples than any block has. */
const BACKLOG = 2 ** 22;

/** The latest sound of another source, found by its name, which need not exist yet. */
export class SideChain {
  readonly #queue = new AudioQueue(BACKLOG);
  readonly #planes = new Planes();
  #source?: Source;
  #subscription?: Subscription;
  #longestBlock = 0;

  constructor(readonly name: string) {}

  /** The next stretch of that source's sound: silence while it is muted, and nothing while it is missing. */
  read(channels: number, frames: number): Float32Array[] | undefined {
    if (!this.#source?.alive || this.#source.removed) this.#find();
    if (!this.#source) return;
    this.#longestBlock = Math.max(this.#longestBlock, frames);
    const planes = this.#planes.silent(channels, frames);
    if (this.#queue.length >= frames) this.#queue.take(this.#queue.start, planes);
    return planes;
  }

  /** Stops listening. */
  close(): void {
    this.#subscription?.cancel();
    this.#source = undefined;
    this.#queue.clear();
  }

  #find(): void {
    this.close();
    this.#source = core().sources.find(this.name);
    this.#subscription = this.#source?.audio.capture(({ data, frames }, muted) => {
      const queue = this.#queue;
      if (muted) return queue.clear();
      queue.write(queue.end, data, frames);
      // The two sources come in blocks of their own sizes. Any more than that would only be delay.
      queue.dropBefore(queue.end - frames - this.#longestBlock);
    });
  }
}
