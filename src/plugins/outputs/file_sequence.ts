import type { Chapter } from "../../media/mux/chapter.ts";
import type { MediaFile } from "../../media/mux/media_file.ts";
import { dtsSeconds, ptsSeconds } from "../../media/mux/packet_time.ts";
import { type encoder_packet, OBS_ENCODER_VIDEO } from "../../media/packet.ts";

/** Times closer than this many seconds are one. */
const SAME_TIME = 1e-6;

interface Part {
  file: MediaFile;
  origin: number;
  bytes: number;
}

/** Shares packets out among the parts of a recording, so that each is in exactly one. Times are in seconds. */
export class FileSequence {
  /** The newest part, and those before it that sound may still come for. */
  readonly #parts: Part[] = [];
  readonly #closing = new Set<Promise<unknown>>();
  readonly #splits: number[] = [];
  #chapters: Chapter[] = [];
  #bytesOfPastParts = 0;

  /** A part ends at the first keyframe past `limits.bytes`, or past a multiple of `limits.seconds`. */
  constructor(
    private readonly isEntryPoint: (packet: encoder_packet) => boolean,
    private readonly limits: { bytes: number; seconds: number },
  ) {}

  /** The file that is being written, once there has been a packet. */
  get current(): MediaFile | undefined {
    return this.#parts.at(-1)?.file;
  }

  /** The bytes of all packets so far. */
  get bytes(): number {
    return this.#parts.reduce((sum, { bytes }) => sum + bytes, this.#bytesOfPastParts);
  }

  /** Begins a part at the first keyframe from `time` on. */
  splitAt(time: number): void {
    this.#splits.push(time - SAME_TIME);
  }

  addChapter(chapter: Chapter): void {
    this.#chapters.push(chapter);
  }

  /** Whether another part must be begun before this packet is written. */
  needsPart(packet: encoder_packet): boolean {
    const [last, time] = [this.#parts.at(-1)!, ptsSeconds(packet)];
    if (!this.isEntryPoint(packet) || time <= last.origin) return false;
    return this.#splits[0] <= time || this.#isFull(last, time, packet.size);
  }

  /** Makes `file` the part from `origin` on. */
  begin(file: MediaFile, origin: number): void {
    this.#parts.push({ file, origin, bytes: 0 });
    while (this.#splits[0] <= origin) this.#splits.shift();
  }

  write(packet: encoder_packet): void {
    const [parts, time] = [this.#parts, ptsSeconds(packet)];
    // With B-frames, a keyframe is decoded before the last of the sound that precedes it.
    const part = parts.findLast(({ origin }) => packet.type === OBS_ENCODER_VIDEO || origin <= time) ??
      parts[0];
    part.file.muxer.send(packet);
    part.bytes += packet.size;
    while (parts.length > 1 && parts[1].origin <= dtsSeconds(packet)) this.#closeOldest();
  }

  /** Resolves when every part is closed. */
  async finish(): Promise<void> {
    while (this.#parts.length > 0) this.#closeOldest();
    await Promise.all(this.#closing);
  }

  #isFull({ origin, bytes }: Part, time: number, nextBytes: number): boolean {
    const period = (time: number): number => Math.floor((time + SAME_TIME) / this.limits.seconds);
    return bytes + nextBytes > this.limits.bytes || period(time) > period(origin);
  }

  #closeOldest(): void {
    const { file, origin, bytes } = this.#parts.shift()!;
    const end = (this.#parts[0]?.origin ?? Infinity) - SAME_TIME;
    for (const { name, time } of this.#chapters) {
      if (time < end) file.chapters.push({ name, time: Math.max(0, time - origin) });
    }
    this.#chapters = this.#chapters.filter(({ time }) => time >= end);
    this.#bytesOfPastParts += bytes;
    const closing: Promise<unknown> = file.finish().then(() => this.#closing.delete(closing));
    this.#closing.add(closing);
  }
}
