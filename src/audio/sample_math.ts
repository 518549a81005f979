/** Multiplies every sample by `gain`. */
export function scale(samples: Float32Array, gain: number): void {
  if (gain === 1) return;
  for (let i = 0; i < samples.length; i++) samples[i] *= gain;
}

/** Adds `from` to `into`, at a gain that moves evenly from `first` to `last`. */
export function addScaled(into: Float32Array, from: Float32Array, first: number, last: number = first): void {
  const slope = (last - first) / into.length;
  for (let i = 0; i < into.length; i++) into[i] += from[i] * (first + slope * i);
}

/** Holds samples to full scale, and silences those that are not numbers. */
export function clip(samples: Float32Array): void {
  for (let i = 0; i < samples.length; i++) {
    const sample = samples[i];
    if (!(sample >= -1 && sample <= 1)) samples[i] = Math.sign(sample) || 0;
  }
}

/** Whether the first `frames` samples are zero. */
export function isSilent(samples: Float32Array, frames: number): boolean {
  for (let i = 0; i < frames; i++) if (samples[i] !== 0) return false;
  return true;
}

/** The largest magnitude that any channel has at one sample. */
export function peakAt(planes: readonly Float32Array[], index: number): number {
  let peak = 0;
  for (let channel = 0; channel < planes.length; channel++) {
    peak = Math.max(peak, Math.abs(planes[channel][index]));
  }
  return peak;
}
