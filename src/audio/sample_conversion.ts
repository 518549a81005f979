import { Refusal } from "../base/refusal.ts";
import {
  bytesPerSample,
  channelCount,
  checkAudioShape,
  isPlanar,
  type Samples,
  type SourceSound,
} from "./audio_format.ts";

/** The four kinds of sample, in the order of the `AUDIO_FORMAT_*` constants. */
const KINDS = [
  { array: Uint8Array, zero: 128, fullScale: 2 ** 7 },
  { array: Int16Array, zero: 0, fullScale: 2 ** 15 },
  { array: Int32Array, zero: 0, fullScale: 2 ** 31 },
  { array: Float32Array, zero: 0, fullScale: 1 },
] as const;

const kindOf = (format: number): (typeof KINDS)[number] => KINDS[(format - 1) % KINDS.length];

/** Refuses sound that is not what it claims to be. `action` completes "Cannot ...". */
export function checkSound(action: string, sound: SourceSound): void {
  checkAudioShape(action, sound);
  const { data, frames, format, timestamp } = sound;
  if (!Number.isFinite(timestamp)) throw new Refusal(`Cannot ${action}: its timestamp is ${timestamp}`);
  if (!Number.isInteger(frames) || frames < 0) throw new Refusal(`Cannot ${action}: it has ${frames} frames`);
  const channels = channelCount(sound.speakers);
  const planes = isPlanar(format) ? channels : 1;
  const needed = frames * bytesPerSample(format) * channels / planes;
  for (let plane = 0; plane < planes; plane++) {
    const bytes = data?.[plane]?.byteLength ?? 0;
    if (bytes >= needed) continue;
    throw new Refusal(`Cannot ${action}: plane ${plane} has ${bytes} bytes, but needs ${needed}`);
  }
}

/** Fills planes of floats from samples of any format. What is not a finite number becomes silence. */
export function toFloats(data: readonly ArrayBufferView[], format: number, into: Float32Array[]): void {
  const { zero, fullScale } = kindOf(format);
  const [planar, unit] = [isPlanar(format), 1 / fullScale];
  const stride = planar ? 1 : into.length;
  for (let channel = 0; channel < into.length; channel++) {
    const samples = asSamples(data[planar ? channel : 0], format);
    const plane = into[channel];
    for (let i = 0, at = planar ? 0 : channel; i < plane.length; i++, at += stride) {
      const sample = (samples[at] - zero) * unit;
      plane[i] = Number.isFinite(sample) ? sample : 0;
    }
  }
}

/** Writes planes of floats in another format, into memory that it reuses. */
export class SamplePacker {
  #memory = new ArrayBuffer(0);
  #planes: Samples[] = [];

  /** `format` is an `AUDIO_FORMAT_*`. */
  constructor(private readonly format: number) {}

  /** The samples in the format, valid until the next call. */
  pack(from: readonly Float32Array[]): Samples[] {
    const { zero, fullScale } = kindOf(this.format);
    const planar = isPlanar(this.format);
    const stride = planar ? 1 : from.length;
    this.#resize(from.length / stride, from[0].length * stride);
    for (let channel = 0; channel < from.length; channel++) {
      const [plane, samples] = [from[channel], this.#planes[planar ? channel : 0]];
      for (let i = 0, at = planar ? 0 : channel; i < plane.length; i++, at += stride) {
        samples[at] = fullScale === 1
          ? plane[i]
          : zero + Math.max(-fullScale, Math.min(fullScale - 1, Math.round(plane[i] * fullScale)));
      }
    }
    return this.#planes;
  }

  #resize(count: number, length: number): void {
    if (this.#planes.length === count && this.#planes[0].length === length) return;
    const { array } = kindOf(this.format);
    const bytes = length * array.BYTES_PER_ELEMENT;
    if (this.#memory.byteLength < count * bytes) this.#memory = new ArrayBuffer(2 * count * bytes);
    this.#planes = Array.from({ length: count }, (_, i) => new array(this.#memory, i * bytes, length));
  }
}

function asSamples(view: ArrayBufferView, format: number): Samples {
  const { array } = kindOf(format);
  if (view instanceof array) return view;
  const size = array.BYTES_PER_ELEMENT;
  const length = Math.floor(view.byteLength / size);
  const { byteOffset } = view;
  const buffer = view.buffer as ArrayBuffer;
  // Bytes cut from a stream may start anywhere, and a typed array may not.
  if (byteOffset % size === 0) return new array(buffer, byteOffset, length);
  return new array(buffer.slice(byteOffset, byteOffset + length * size), 0, length);
}
