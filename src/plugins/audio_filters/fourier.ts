/** A discrete Fourier transform in place, for a size that is a power of two. */
export class Fourier {
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
  readonly #cosines: Float64Array;
  readonly #sines: Float64Array;

  constructor(readonly size: number) {
    this.real = new Float64Array(size);
    this.imaginary = new Float64Array(size);
    this.#cosines = Float64Array.from({ length: size / 2 }, (_, i) => Math.cos(2 * Math.PI * i / size));
    this.#sines = Float64Array.from({ length: size / 2 }, (_, i) => -Math.sin(2 * Math.PI * i / size));
  }

  /** From samples to their spectrum. */
  forward(): void {
    this.#transform(this.real, this.imaginary);
  }

  /** From a spectrum to its samples, times `size`. */
  inverse(): void {
    this.#transform(this.imaginary, this.real);
  }

  #transform(x: Float64Array, y: Float64Array): void {
    const { size } = this;
    for (let i = 1, reversed = 0; i < size; i++) {
      let bit = size >> 1;
      for (; reversed & bit; bit >>= 1) reversed ^= bit;
      reversed ^= bit;
      if (i >= reversed) continue;
      swap(x, i, reversed);
      swap(y, i, reversed);
    }
    for (let half = 1; half < size; half *= 2) {
      for (let k = 0, stride = size / (2 * half); k < half; k++) {
        const cosine = this.#cosines[k * stride];
        const sine = this.#sines[k * stride];
        for (let a = k, b = k + half; a < size; a += 2 * half, b += 2 * half) {
          const turnedX = x[b] * cosine - y[b] * sine;
          const turnedY = x[b] * sine + y[b] * cosine;
          x[b] = x[a] - turnedX;
          y[b] = y[a] - turnedY;
          x[a] += turnedX;
          y[a] += turnedY;
        }
      }
    }
  }
}

function swap(values: Float64Array, a: number, b: number): void {
  const held = values[a];
  values[a] = values[b];
  values[b] = held;
}
