import type { Frame } from "../frame.ts";
import { ROUNDING } from "./continuity.ts";
import type { MediaFile } from "./media_file.ts";
import { Pass } from "./pass.ts";
import type { Sound } from "./track.ts";

/** Sound is handed over this many nanoseconds early, so that rounding never leaves the mixer a sample short. */
const SOUND_MARGIN = 200e3;
/** How long before a file's end the next one is opened. */
const OPENING_LEAD = 1e9;

/** Whom a playback asks and tells. */
export interface PlaybackClient {
  /** What follows a file without a gap: itself, for a loop. It is asked ahead of time. */
  following(file: MediaFile): MediaFile | undefined;
  /** A file has ended, for the given cause if that was no good end. `barren` says that nothing came of it. */
  finished(file: MediaFile, problem: string | undefined, barren: boolean): void;
  /** The frame is borrowed. */
  picture(frame: Frame): void;
  /** `sound.time` counts from the start of the step, and both it and the rate allow for the speed. */
  sound(sound: Sound): void;
}

/** Plays files one after another, a step at a time. It has no clock: it moves only when it is told to. */
export class Playback implements AsyncDisposable {
  /** The current one, then those that follow it. */
  readonly #passes: Pass[];
  readonly #closing = new Set<Promise<void>>();
  #position: number;
  #over = false;

  /** Starts to decode at `from` nanoseconds. */
  constructor(
    file: MediaFile,
    from: number,
    private readonly speed: number,
    private readonly client: PlaybackClient,
  ) {
    this.#passes = [new Pass(file, from, speed)];
    this.#position = from;
    this.missing(0);
  }

  get file(): MediaFile {
    return this.#passes[0].file;
  }

  /** Whether the last file has ended. */
  get over(): boolean {
    return this.#over;
  }

  /** Where in the file the next step starts. */
  get position(): number {
    return Math.max(0, this.#position);
  }

  /** Why the file cannot be played at all, once that is known. */
  get failure(): string | undefined {
    return this.#passes.length === 1 && this.#passes[0].barren ? this.#passes[0].problem : undefined;
  }

  /** Decodes what a step of `span` nanoseconds takes. Undefined if that is there, else a promise of progress. */
  missing(span: number): Promise<void> | undefined {
    if (this.#over) return;
    let start = this.#position;
    for (let index = 0; index < this.#passes.length; index++) {
      const [pass, end] = [this.#passes[index], start + span * this.speed + SOUND_MARGIN];
      const progress = pass.missing(start, end + ROUNDING);
      if (progress || span === 0) return progress;
      this.#lookAhead(index, end);
      if (pass.length === undefined || pass.length > end + ROUNDING) return;
      start -= pass.length;
    }
  }

  /** Hands over the picture at the current position, and stays there. */
  show(): void {
    const picture = this.#passes[0].takePicture(this.#position);
    if (!picture) return;
    using frame = picture.frame;
    this.client.picture(frame);
  }

  /** Hands over the picture and the sound of a step, and moves on. False if the end had been reached. */
  step(span: number): boolean {
    let start = this.#position;
    for (const pass of this.#passes) {
      this.#playSound(pass, start, start + span * this.speed + SOUND_MARGIN);
      start -= pass.length ?? Infinity;
    }
    if (!this.#retirePasses()) return false;
    this.show();
    this.#position += span * this.speed;
    this.missing(span);
    return true;
  }

  /** Asks again what follows the current file. */
  reconsider(): void {
    const [current, next] = this.#passes;
    if (!next || next.file === this.client.following(current.file)) return;
    for (const pass of this.#passes.splice(1)) this.#close(pass);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#over = true;
    for (const pass of this.#passes) this.#close(pass);
    await Promise.all(this.#closing);
  }

  #lookAhead(index: number, position: number): void {
    const pass = this.#passes[index];
    const length = pass.length ?? (pass.file.facts?.duration || Infinity);
    if (position + OPENING_LEAD * this.speed < length && !pass.picturesEnded) return;
    if (index === this.#passes.length - 1) {
      // A file that gave nothing takes no time, so it must not come round again within the step.
      const file = this.client.following(pass.file);
      if (
        !file || this.#passes.some((earlier) => earlier.barren && earlier.from === 0 && earlier.file === file)
      ) return;
      this.#passes.push(new Pass(file, 0, this.speed));
    }
    const next = this.#passes[index + 1];
    next.cue("audio");
    // In this process a decoder opens quickly, and two at once would hold twice the frames.
    if (!next.file.inProcess || pass.picturesEnded) next.cue("video");
  }

  #playSound(pass: Pass, start: number, end: number): void {
    for (let sound; (sound = pass.takeSound(end));) {
      const [time, duration] = [(sound.time - start) / this.speed, sound.duration / this.speed];
      this.client.sound({ time, duration, data: sound.data, sampleRate: sound.sampleRate * this.speed });
    }
  }

  #retirePasses(): boolean {
    while (!this.#over) {
      const [pass, next] = this.#passes;
      if (pass.length === undefined || pass.length > this.#position + ROUNDING) return true;
      if (next) {
        this.#position -= pass.length;
        this.#passes.shift();
      } else {
        // The very last picture is the one that may stay, even if no step fell on it.
        this.show();
        this.#over = true;
      }
      this.#close(pass);
      this.client.finished(pass.file, pass.problem, pass.barren);
    }
    return false;
  }

  #close(pass: Pass): void {
    const closed = pass[Symbol.asyncDispose]().finally(() => this.#closing.delete(closed));
    this.#closing.add(closed);
  }
}
