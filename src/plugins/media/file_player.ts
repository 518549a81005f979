import type { Source } from "../../core/source/source.ts";
import type { MediaFile } from "../../media/decode/media_file.ts";
import { Playback, type PlaybackClient } from "../../media/decode/playback.ts";
import { currentStep, outputSound, type Player, type Step } from "./player.ts";

export interface FileEvents extends Pick<PlaybackClient, "following" | "finished"> {
  /** A step has been played. */
  played(): void;
  /** Nothing is left to play. */
  ended(): void;
}

/** Plays files in step with the engine: each frame gets the picture and the samples of exactly its time. */
export class FilePlayer implements Player {
  readonly playback: Playback;
  #step: Step = currentStep();
  #started = false;

  constructor(
    private readonly source: Source,
    file: MediaFile,
    from: number,
    speed: number,
    private readonly events: FileEvents,
  ) {
    this.playback = new Playback(file, from, speed, {
      following: events.following,
      finished: events.finished,
      picture: (frame) => source.video.output(frame, this.#step.time),
      sound: (sound) => outputSound(source, sound, this.#step.time + sound.time),
    });
  }

  /** Whether it still stands where it was put. */
  get fresh(): boolean {
    return !this.#started;
  }

  get duration(): number {
    return this.playback.file.facts?.duration ?? 0;
  }

  get position(): number {
    return this.playback.position;
  }

  missing({ span }: Step): Promise<void> | undefined {
    return this.playback.missing(span);
  }

  play(step: Step): void {
    this.#enter(step);
    this.#started = true;
    if (this.playback.step(step.span)) this.events.played();
    else this.events.ended();
  }

  rest(step: Step): void {
    if (this.#started) return;
    this.#enter(step);
    this.playback.show();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.playback[Symbol.asyncDispose]();
  }

  #enter(step: Step): void {
    this.#step = step;
    this.source.timeline.exact = true;
  }
}
