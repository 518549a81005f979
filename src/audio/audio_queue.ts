/** Sound that waits for its turn, in a ring whose positions count samples from the start of time. */
export class AudioQueue {
  #ring: Float32Array[] = [];
  #start = 0;
  #end = 0;

  /** It never spans more than `limit` samples: what lies further ahead is left out. */
  constructor(private readonly limit: number) {}

  /** The position of the first sample. */
  get start(): number {
    return this.#start;
  }

  /** The position after the last sample. */
  get end(): number {
    return this.#end;
  }

  /** How many samples each channel has. */
  get length(): number {
    return this.#end - this.#start;
  }

  /**
   * Puts a block at `position`, in place of all from there on. A gap before it is silent.
   * Returns false if some of it did not fit.
   */
  write(position: number, planes: readonly Float32Array[], frames: number): boolean {
    if (this.length === 0 || position < this.#start) this.#start = this.#end = position;
    const end = Math.min(position + frames, this.#start + this.limit);
    if (end <= position) return frames === 0;
    this.#reserve(planes.length, end - this.#start);
    for (let channel = 0; channel < planes.length; channel++) {
      const [ring, plane] = [this.#ring[channel], planes[channel]];
      const mask = ring.length - 1;
      for (let at = this.#end; at < position; at++) ring[at & mask] = 0;
      for (let i = 0, at = position & mask; i < end - position; i++) ring[(at + i) & mask] = plane[i];
    }
    this.#end = end;
    return end === position + frames;
  }

  /** Fills planes with the sound from `position` on, and silence where there is none. Drops all up to their end. */
  take(position: number, into: readonly Float32Array[]): void {
    const frames = into[0].length;
    const first = Math.min(frames, Math.max(0, this.#start - position));
    const last = Math.max(first, Math.min(frames, this.#end - position));
    for (let channel = 0; channel < into.length; channel++) {
      const plane = into[channel].fill(0, 0, first).fill(0, last);
      if (first === last) continue;
      const ring = this.#ring[channel];
      const mask = ring.length - 1;
      for (let i = first, at = position & mask; i < last; i++) plane[i] = ring[(at + i) & mask];
    }
    this.dropBefore(position + frames);
  }

  /** Drops the samples before `position`. */
  dropBefore(position: number): void {
    this.#start = Math.max(this.#start, Math.min(position, this.#end));
  }

  /** Drops everything. */
  clear(): void {
    this.#start = this.#end;
  }

  #reserve(channels: number, frames: number): void {
    const old = this.#ring;
    if (old.length === channels && old[0].length >= frames) return;
    const size = 2 ** Math.ceil(Math.log2(Math.max(frames, this.length, 1024)));
    this.#ring = Array.from({ length: channels }, (_, channel) => {
      const [ring, from] = [new Float32Array(size), old[channel]];
      if (!from) return ring;
      for (let at = this.#start; at < this.#end; at++) ring[at & (size - 1)] = from[at & (from.length - 1)];
      return ring;
    });
  }
}
