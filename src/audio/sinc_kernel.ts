/** Zero crossings on each side of the centre. With `BETA`, aliases stay about 90 dB down. */
const HALF_WIDTH = 32;
const BETA = 9;
/** The cut-off, as a share of the lower Nyquist frequency, so that the stop band starts there. */
const CUTOFF = 0.93;

/** How many positions between two samples have weights of their own. Those between are interpolated. */
export const PHASES = 256;

/** A Kaiser-windowed sinc: `PHASES + 1` rows of `taps` weights. */
export interface SincKernel {
  readonly taps: number;
  readonly weights: Float32Array;
}

const kernels = new Map<number, SincKernel>();

/** How many input samples make an output sample, where `step` of them are taken to each. */
export function tapsFor(step: number): number {
  return 2 * Math.ceil(HALF_WIDTH * Math.max(1, step));
}

/** The kernel for taking `step` input samples to each output sample. */
export function sincKernel(step: number): SincKernel {
  const widening = Math.max(1, step);
  let kernel = kernels.get(widening);
  if (!kernel) {
    // Real shows use a handful of rates, but a source may state any.
    if (kernels.size === 16) kernels.clear();
    kernels.set(widening, kernel = build(widening));
  }
  return kernel;
}

function build(widening: number): SincKernel {
  const taps = tapsFor(widening);
  const half = taps / 2;
  const weights = new Float32Array((PHASES + 1) * taps);
  for (let phase = 0; phase <= PHASES; phase++) {
    const row = Array.from({ length: taps }, (_, tap) => {
      const distance = tap - (half - 1) - phase / PHASES;
      const angle = Math.PI * distance * CUTOFF / widening;
      return (angle ? Math.sin(angle) / angle : 1) * bessel(BETA * Math.sqrt(1 - (distance / half) ** 2));
    });
    const sum = row.reduce((total, weight) => total + weight);
    weights.set(row.map((weight) => weight / sum), phase * taps);
  }
  return { taps, weights };
}

/** The modified Bessel function of order 0, by its power series. */
function bessel(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-10 * sum; k++) sum += term *= (x / (2 * k)) ** 2;
  return sum;
}
