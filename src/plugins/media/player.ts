import { AUDIO_FORMAT_FLOAT_PLANAR } from "../../audio/audio_format.ts";
import { LIMITS } from "../../base/limits.ts";
import { core } from "../../core/running.ts";
import type { Source } from "../../core/source/source.ts";
import type { Sound } from "../../media/decode/track.ts";

/** The frame that the engine is making, in nanoseconds of its time. */
export interface Step {
  time: number;
  span: number;
}

/** Feeds a source from a file or a stream. Times are in nanoseconds. */
export interface Player extends AsyncDisposable {
  /** 0 if it is not known. */
  readonly duration: number;
  readonly position: number;
  /** Undefined if the data for the step is there, else a promise of progress. */
  missing(step: Step): Promise<void> | undefined;
  /** Hands the step's picture and sound to the source. */
  play(step: Step): void;
  /** Lets a step pass while paused. */
  rest(step: Step): void;
}

export function currentStep(): Step {
  const { grid, nextFrame } = core().loop;
  const time = grid.timeOf(nextFrame);
  return { time, span: grid.timeOf(nextFrame + 1) - time };
}

/** What a source's `prepare` returns for a player: a promise only while data is missing. */
export function prepared(player: Player | undefined, step: Step): Promise<void> | undefined {
  return player?.missing(step)?.then(() => prepared(player, step));
}

/** Ends a player in the background. */
export function dismiss(player: Player | undefined): void {
  if (player) core().finishBeforeShutdown(Promise.resolve(player[Symbol.asyncDispose]()));
}

/** Hands sound to a source. At the very lowest speeds there is nothing left to hear. */
export function outputSound(source: Source, { data, sampleRate }: Sound, timestamp: number): void {
  if (sampleRate < LIMITS.lowestSampleRate || sampleRate > LIMITS.highestSampleRate) return;
  source.audio.output({
    data,
    frames: data[0].length,
    speakers: data.length,
    format: AUDIO_FORMAT_FLOAT_PLANAR,
    samples_per_sec: Math.round(sampleRate),
    timestamp,
  });
}

/** Takes a source's picture away, and the sound that waits. */
export function blank(source: Source): void {
  source.timeline.flush();
  source.video.output(null, 0);
}
