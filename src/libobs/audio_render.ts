import type { GainCurve, SourceAudioMix } from "../core/audio/audio_mix.ts";
import { core } from "../core/running.ts";
import type { Source } from "../core/source/source.ts";
import { filled, usable } from "./handle.ts";

/** For `audio_render`: a child's sound in this step, after its volume. */
export function obs_source_get_audio_mix(
  source: Source | null,
  out?: Partial<SourceAudioMix> | null,
): SourceAudioMix | null {
  return usable(source) ? filled(out, core().audio.graph.mixOf(source)) : null;
}

/** For `audio_render`: whether a child has no sound in this step. */
export function obs_source_audio_pending(source: Source | null): boolean {
  return !usable(source) || core().audio.graph.isSilent(source);
}

/** For `audio_render`: when a child's sound starts, which is the start of the step for them all. */
export function obs_source_get_audio_timestamp(source: Source | null): number {
  return usable(source) ? core().audio.graph.timestamp : 0;
}

/** For a transition's `audio_render`: mixes its two sides along two curves, and returns the timestamp. */
export function obs_transition_audio_render(
  transition: Source | null,
  audio: SourceAudioMix,
  mixers: number,
  _channels: number,
  _sampleRate: number,
  mixA: GainCurve,
  mixB: GainCurve,
): number | null {
  if (!usable(transition)) return null;
  const { graph } = core().audio;
  graph.crossFade(transition, audio, mixers, mixA, mixB);
  return graph.timestamp;
}
