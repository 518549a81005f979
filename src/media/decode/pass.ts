import { ROUNDING } from "./continuity.ts";
import type { MediaFile } from "./media_file.ts";
import { ReadAhead } from "./read_ahead.ts";
import type { Decoded, Picture, Sound, Track, TrackKind } from "./track.ts";

/** A picture goes to the step that is nearest: it may show early by just under half its length, up to this. */
const EARLY = { share: 0.45, most: 15e6 };
/** An encoder pads sound by less than this. If more follows its stated end, the statement was wrong. */
const LONGEST_PADDING = 100e6;
/** A file that ends this much before its stated duration is cut short. */
const SHORTFALL = 500e6;

/** One run through a file, from some position to its end. Times are nanoseconds from the file's start. */
export class Pass implements AsyncDisposable {
  readonly #video = new ReadAhead<Picture>(() => this.#open("video"), () => this.#dropPictures());
  readonly #audio = new ReadAhead<Sound>(() => this.#open("audio"), () => this.#trimSound());
  /** Pictures that are replaced by this time are not kept. */
  #shownFrom: number;
  #shownAny = false;
  #soundEnd = 0;
  readonly #early: number;

  constructor(readonly file: MediaFile, readonly from: number, speed: number) {
    this.#early = EARLY.most * Math.min(1, speed);
    this.#shownFrom = from;
  }

  /** Where it ends, once that is known. */
  get length(): number | undefined {
    if (!this.#video.ended || !this.#audio.ended) return undefined;
    const { time = 0, end = 0 } = this.#video.last ?? {};
    // A gap in looped sound is heard, while a last picture that is a little short is not seen.
    return Math.max(this.from, this.#soundEnd > time + ROUNDING ? this.#soundEnd : end);
  }

  /** Whether its last picture has been decoded. */
  get picturesEnded(): boolean {
    return this.#video.ended && this.#video.last !== undefined;
  }

  /** Whether it has ended without a picture or a sample. */
  get barren(): boolean {
    return this.length !== undefined && !this.#video.last && !this.#audio.last;
  }

  /** What was wrong with the file, once it has ended. */
  get problem(): string | undefined {
    const problem = this.#video.problem ?? this.#audio.problem;
    if (problem) return problem;
    if (this.barren && this.from === 0) return "it has neither picture nor sound";
    const { duration = 0, estimated } = this.file.facts ?? {};
    const length = this.length ?? Infinity;
    if (estimated || this.barren || duration - length < SHORTFALL) return undefined;
    return `it is cut short, and ends after ${(length / 1e9).toFixed(1)} of ${(duration / 1e9).toFixed(1)} s`;
  }

  /** Starts to decode what it opens with. */
  cue(kind: TrackKind): void {
    (kind === "video" ? this.#video : this.#audio).request(this.from);
  }

  /** Reads what it takes to play from `start` to `end`. Undefined if that is there, else a promise of progress. */
  missing(start: number, end: number): Promise<void> | undefined {
    this.#shownFrom = Math.max(this.#shownFrom, start);
    this.#dropPictures();
    const sound = this.#audio.progressTo(Math.max(end, this.from));
    // Once the sound is over, the pictures say whether the pass ends within this stretch.
    const soundOver = this.#audio.ended && this.#soundEnd <= end;
    const pictures = this.#video.progressTo(Math.max(soundOver ? end : start, this.from) + this.#early);
    return sound ?? pictures;
  }

  /** The picture for `time`, if it is a new one. The first shows from the start, wherever it is stamped. */
  takePicture(time: number): Picture | undefined {
    this.#shownFrom = Math.max(this.#shownFrom, time);
    this.#dropPictures();
    const { items } = this.#video;
    if (items.length === 0 || (this.#shownAny && !this.#isDue(items[0]))) return;
    this.#shownAny = true;
    return items.shift();
  }

  /** The next piece of the sound before `end`, if any is left. */
  takeSound(end: number): Sound | undefined {
    const { items } = this.#audio;
    const count = items.length > 0 ? samplesBefore(items[0], end) : 0;
    if (count === 0) return;
    if (count === items[0].data[0].length) return items.shift();
    const piece = slice(items[0], 0, count);
    items[0] = slice(items[0], count);
    return piece;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.all([this.#video[Symbol.asyncDispose](), this.#audio[Symbol.asyncDispose]()]);
  }

  async #open<Kind extends TrackKind>(kind: Kind): Promise<Track<Decoded[Kind]> | undefined> {
    return this.file.facts?.has[kind] === false ? undefined : await this.file.open(kind, this.from);
  }

  #isDue({ time, duration }: Picture): boolean {
    return time - Math.min(this.#early, Math.max(ROUNDING, EARLY.share * duration)) <= this.#shownFrom;
  }

  #dropPictures(): void {
    const { items } = this.#video;
    while (items.length > 1 && this.#isDue(items[1])) items.shift()!.frame.release();
  }

  /** Cuts the run-up to a seek, and the encoder's padding, off the newest block. */
  #trimSound(): void {
    const block = this.#audio.items.pop()!;
    const stated = this.file.facts?.soundEnd || Infinity;
    const end = block.time + block.duration - stated < LONGEST_PADDING ? stated : Infinity;
    const halfSample = 0.5e9 / block.sampleRate;
    const [first, last] = [
      samplesBefore(block, this.from - halfSample),
      samplesBefore(block, end - halfSample),
    ];
    if (last > 0) this.#soundEnd = block.time + 1e9 * last / block.sampleRate;
    if (last > first) this.#audio.items.push(slice(block, first, last));
  }
}

function samplesBefore({ time, data, sampleRate }: Sound, end: number): number {
  return Math.max(0, Math.min(data[0].length, Math.ceil((end - time) / 1e9 * sampleRate)));
}

function slice({ time, data, sampleRate }: Sound, start: number, end: number = data[0].length): Sound {
  return {
    time: time + 1e9 * start / sampleRate,
    duration: 1e9 * (end - start) / sampleRate,
    data: data.map((plane) => plane.subarray(start, end)),
    sampleRate,
  };
}
