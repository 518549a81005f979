/** Sizes of block whose views are kept. A frame rate gives one or two, and a resampler a few more. */
const KEPT_SIZES = 8;

/** Reusable planes of floats. Asking again for a recent size allocates nothing. */
export class Planes {
  #memory = new Float32Array(0);
  #channels = 0;
  readonly #views = new Map<number, Float32Array[]>();

  /** Planes of exactly this size, whose contents are left over from earlier use. */
  sized(channels: number, frames: number): Float32Array[] {
    if (channels !== this.#channels || channels * frames > this.#memory.length) {
      this.#memory = new Float32Array(2 * channels * frames);
      this.#channels = channels;
      this.#views.clear();
    }
    return this.#views.get(frames) ?? this.#view(frames);
  }

  /** Planes of exactly this size, all zero. */
  silent(channels: number, frames: number): Float32Array[] {
    const planes = this.sized(channels, frames);
    this.#memory.fill(0, 0, channels * frames);
    return planes;
  }

  #view(frames: number): Float32Array[] {
    if (this.#views.size === KEPT_SIZES) this.#views.clear();
    const planes = Array.from(
      { length: this.#channels },
      (_, channel) => this.#memory.subarray(channel * frames, (channel + 1) * frames),
    );
    this.#views.set(frames, planes);
    return planes;
  }
}
