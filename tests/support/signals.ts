/** Sound for tests to play, and ways to measure what comes out. */

/** A sine wave, from sample `start` of an endless one. */
export function sine(frequency, amplitude, frames, { rate = 48000, start = 0 } = {}) {
  return Float32Array.from(
    { length: frames },
    (_, i) => amplitude * Math.sin(2 * Math.PI * frequency * (start + i) / rate),
  );
}

/** White noise that is the same for the same seed. Each call of the result gives the next sample. */
export function noise(amplitude, seed = 1) {
  return () => amplitude * ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 31 - 1);
}

/** The root mean square, in decibels. */
export function rmsDb(samples) {
  return 10 * Math.log10(samples.reduce((sum, sample) => sum + sample * sample, 0) / samples.length);
}

/** The amplitude of one frequency, and the level in decibels of all else. Give it whole periods. */
export function tone(samples, frequency, rate = 48000) {
  const angle = (i) => 2 * Math.PI * frequency * i / rate;
  const [sin, cos] = [Math.sin, Math.cos].map((wave) =>
    2 * samples.reduce((sum, sample, i) => sum + sample * wave(angle(i)), 0) / samples.length
  );
  const rest = samples.map((sample, i) => sample - sin * Math.sin(angle(i)) - cos * Math.cos(angle(i)));
  return { amplitude: Math.hypot(sin, cos), restDb: rmsDb(rest) };
}

/** The largest step from one sample to the next, which a click or a gap makes large. */
export function largestStep(samples) {
  return samples.reduce((most, sample, i) => i ? Math.max(most, Math.abs(sample - samples[i - 1])) : 0, 0);
}

/** Blocks of samples as one. */
export function joined(blocks) {
  const all = new Float32Array(blocks.reduce((sum, block) => sum + block.length, 0));
  blocks.reduce((at, block) => (all.set(block, at), at + block.length), 0);
  return all;
}
