import { DArray } from "../base/darray.ts";
import { Planes } from "./planes.ts";
import { isSilent } from "./sample_math.ts";
import { PHASES, type SincKernel, sincKernel, tapsFor } from "./sinc_kernel.ts";

/**
 * Changes the sample rate of a stream, at a ratio that may vary from block to block. Between equal rates it
 * passes samples through untouched until it is first asked to stretch them.
 */
export class Resampler {
  readonly #step: number;
  readonly #taps: number;
  /** Made on first need, as that takes milliseconds and most streams only pass through. */
  #kernel?: SincKernel;
  readonly #output = new Planes();
  /** The last `taps` samples of earlier blocks, followed by the current block. */
  readonly #input: DArray<Float32Array>[];
  /** Where in `#input` the next output sample lies. */
  #position = 0;
  #passing = false;

  constructor(private readonly channels: number, private readonly fromRate: number, toRate: number) {
    this.#step = fromRate / toRate;
    this.#taps = tapsFor(this.#step);
    this.#input = Array.from({ length: channels }, () => new DArray(Float32Array));
    this.reset();
  }

  /** Nanoseconds by which the output falls short of the input, since stretching began in mid-stream. */
  get shortfall(): number {
    return this.#step === 1 && !this.#passing ? (this.#taps / 2 + 1) / this.fromRate * 1e9 : 0;
  }

  /** Forgets the stream so far. */
  reset(): void {
    const taps = this.#taps;
    for (const plane of this.#input) {
      plane.resize(0);
      plane.resize(taps);
    }
    this.#passing = this.#step === 1;
    // Starting half a kernel early delays the sound by under a millisecond, but yields each block in full.
    this.#position = this.#passing ? taps : taps / 2;
  }

  /** The block at the new rate, and `stretch` times as long. It is valid until the next call. */
  process(block: Float32Array[], stretch: number = 1): Float32Array[] {
    const frames = block[0].length;
    for (let channel = 0; channel < this.channels; channel++) this.#input[channel].append(block[channel]);
    this.#passing &&= stretch === 1;
    const output = this.#passing ? block : this.#interpolate(frames, this.#step / stretch);
    for (const plane of this.#input) plane.erase(0, frames);
    return output;
  }

  #interpolate(frames: number, step: number): Float32Array[] {
    const taps = this.#taps;
    const start = this.#position;
    const count = Math.max(0, Math.ceil((frames + taps / 2 - start) / step - 1e-6));
    this.#position += count * step - frames;
    if (this.#input.every(({ array, num }) => isSilent(array, num))) {
      return this.#output.silent(this.channels, count);
    }
    const output = this.#output.sized(this.channels, count);
    for (let left = 0; left < this.channels; left += 2) {
      const right = Math.min(left + 1, this.channels - 1);
      convolve(
        this.#kernel ??= sincKernel(this.#step),
        this.#input[left].array,
        this.#input[right].array,
        output[left],
        output[right],
        start,
        step,
      );
    }
    return output;
  }
}

/** Two channels at once, as they share the work of interpolating the weights. */
function convolve(
  { taps, weights }: SincKernel,
  left: Float32Array,
  right: Float32Array,
  leftOut: Float32Array,
  rightOut: Float32Array,
  start: number,
  step: number,
): void {
  for (let i = 0; i < leftOut.length; i++) {
    const position = start + i * step;
    const whole = position | 0;
    const phase = (position - whole) * PHASES;
    const row = (phase | 0) * taps;
    const blend = phase - (phase | 0);
    const first = whole - (taps >> 1) + 1;
    let leftSum = 0;
    let rightSum = 0;
    for (let tap = 0; tap < taps; tap++) {
      const near = weights[row + tap];
      const weight = near + blend * (weights[row + taps + tap] - near);
      leftSum += weight * left[first + tap];
      rightSum += weight * right[first + tap];
    }
    leftOut[i] = leftSum;
    rightOut[i] = rightSum;
  }
}
