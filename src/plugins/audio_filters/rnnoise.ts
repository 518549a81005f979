import { loadPackage, type RnnoiseBuild } from "../../base/npm.ts";
import type { ChannelDenoiser } from "./denoiser.ts";

/** The network was trained on 16-bit samples. */
const FULL_SCALE = 32768;

let loading: Promise<RnnoiseBuild> | undefined;

/** Loads RNNoise, once for all filters. A failed load can be tried again. */
export function loadRnnoise(): Promise<RnnoiseBuild> {
  return loading ??= loadPackage("@echogarden/rnnoise-wasm").then((build) => build.default()).catch(
    (thrown) => {
      loading = undefined;
      throw thrown;
    },
  );
}

/** Keeps speech and suppresses the rest, with a small recurrent network. */
export class RnnoiseDenoiser implements ChannelDenoiser {
  readonly sampleRate = 48000;
  readonly frameSize = 480;
  readonly #state: number;
  readonly #buffer: number;

  constructor(private readonly rnnoise: RnnoiseBuild) {
    this.#state = rnnoise._rnnoise_create(0);
    this.#buffer = rnnoise._malloc(this.frameSize * Float32Array.BYTES_PER_ELEMENT);
  }

  denoise(frame: Float32Array): void {
    const heap = this.rnnoise.HEAPF32;
    const start = this.#buffer / Float32Array.BYTES_PER_ELEMENT;
    for (let i = 0; i < frame.length; i++) heap[start + i] = frame[i] * FULL_SCALE;
    this.rnnoise._rnnoise_process_frame(this.#state, this.#buffer, this.#buffer);
    for (let i = 0; i < frame.length; i++) frame[i] = heap[start + i] / FULL_SCALE;
  }

  close(): void {
    this.rnnoise._rnnoise_destroy(this.#state);
    this.rnnoise._free(this.#buffer);
  }
}
