/** A source's sound in all six mixes: `obs_source_audio_mix`. Each plane is as long as the step. */
export interface SourceAudioMix {
  /** For each mix, a plane for each channel. */
  output: { data: Float32Array[] }[];
}

/** The gain of one side of a transition, at a progress of 0 to 1. */
export type GainCurve = (progress: number) => number;
