import type { Buffer } from "node:buffer";
import { box, boxesIn, findBox, uint32, uint64 } from "./mp4_box.ts";

const NOT_SYNC = 0x10000;

/** Values in runs, as pairs of a count and a value. */
class Runs {
  readonly pairs: number[] = [];

  add(value: number, count = 1): void {
    if (this.pairs.at(-1) === value) this.pairs[this.pairs.length - 2] += count;
    else this.pairs.push(count, value);
  }

  toBox(type: string): Buffer {
    return box(type, uint32([0, this.pairs.length / 2]), uint32(this.pairs));
  }
}

/** Gathers what the fragments say of one track's samples, and gives it as the tables of an ordinary MP4. */
export class SampleTable {
  /** The sum of the samples' durations, in the track's time scale. */
  duration = 0;
  readonly #durations = new Runs();
  readonly #compositionOffsets = new Runs();
  readonly #sizes: number[] = [];
  readonly #syncSamples: number[] = [];
  readonly #chunkOffsets: number[] = [];
  /** Triples of the first chunk, its samples, and their description. */
  readonly #chunkRuns: number[] = [];
  #count = 0;

  /** In a table, each instant of PCM is a sample, of `pcmBytes`. In a fragment, each packet is one. */
  constructor(private readonly pcmBytes: number = 0) {}

  /** How long after its decoding the first sample is presented. */
  get firstCompositionOffset(): number {
    return this.#compositionOffsets.pairs[1] ?? 0;
  }

  /** Adds the runs of a `traf`, which lies in the `moof` at `position`. */
  addFragment(traf: Buffer, position: number): void {
    const header = fieldsOf(findBox(traf, "tfhd")!);
    const base = header.optional(1) * 2 ** 32 + header.optional(1) || position;
    header.optional(2);
    const defaults = { duration: header.optional(8), size: header.optional(16), flags: header.optional(32) };
    for (const { body } of boxesIn(traf).filter(({ type }) => type === "trun")) {
      const run = fieldsOf(body);
      const offset = base + run.optional(1);
      const firstFlags = run.optional(4, defaults.flags);
      const before = this.#count;
      for (let i = 0; i < run.subject; i++) {
        const [duration, size] = [run.optional(0x100, defaults.duration), run.optional(0x200, defaults.size)];
        const flags = run.optional(0x400, i === 0 ? firstFlags : defaults.flags);
        this.#addSample(duration, size, !(flags & NOT_SYNC), run.optional(0x800));
      }
      const [chunk, samples] = [this.#chunkOffsets.push(offset), this.#count - before];
      if (this.#chunkRuns.at(-2) !== samples) this.#chunkRuns.push(chunk, samples, 1);
    }
  }

  /** The boxes of an `stbl`, but for the sample description. */
  toBoxes(): Buffer[] {
    const list = (type: string, count: number, entries: Buffer): Buffer =>
      box(type, uint32([0, count]), entries);
    const [offsets, sync] = [this.#chunkOffsets, this.#syncSamples];
    const wide = offsets.at(-1)! >= 2 ** 32;
    return [
      this.#durations.toBox("stts"),
      ...sync.length < this.#sizes.length ? [list("stss", sync.length, uint32(sync))] : [],
      ...this.#compositionOffsets.pairs.some((value, i) => i % 2 && value)
        ? [this.#compositionOffsets.toBox("ctts")]
        : [],
      list("stsc", this.#chunkRuns.length / 3, uint32(this.#chunkRuns)),
      box("stsz", uint32([0, this.pcmBytes, this.#count]), uint32(this.#sizes)),
      list(wide ? "co64" : "stco", offsets.length, wide ? uint64(offsets) : uint32(offsets)),
    ];
  }

  #addSample(duration: number, size: number, sync: boolean, compositionOffset: number): void {
    if (this.pcmBytes) {
      const instants = size / this.pcmBytes;
      this.#durations.add(1, instants);
      this.#count += instants;
      this.duration += instants;
      return;
    }
    this.#count = this.#sizes.push(size);
    this.#durations.add(duration);
    this.#compositionOffsets.add(compositionOffset);
    this.duration += duration;
    if (sync) this.#syncSamples.push(this.#count);
  }
}

/** `tfhd` and `trun` open with flags and a number, and go on with the words that those flags announce. */
function fieldsOf(body: Buffer): { subject: number; optional(flag: number, absent?: number): number } {
  const flags = body.readUInt32BE(0);
  let at = 4;
  return {
    subject: body.readUInt32BE(4),
    optional: (flag, absent = 0) => flags & flag ? body.readUInt32BE(at += 4) : absent,
  };
}
