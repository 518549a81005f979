/** Timestamps that are off by less than this are jitter. */
export const JITTER = 70e6;
/** A step forward of more than this, beyond the time that really passed, is a jump. */
const JUMP = 1e9;
/** How far apart sound and picture may start, if they are stamped by one clock. */
const INTERLEAVE = 5e9;

interface Track {
  /** What turns its timestamps into stream time. */
  shift: number;
  /** The stream time at which it should go on. */
  expected: number;
  arrivedAt: number;
}

/** The two things that a source stamps. */
export type TrackKind = "audio" | "video";

/**
 * A source's timestamps with their jumps and wraps taken out. Sound and picture each meet a jump in their
 * own time, and the second takes over the correction of the first, so they stay together.
 */
export class StreamTime {
  readonly #tracks: Record<TrackKind, Track | undefined> = { audio: undefined, video: undefined };
  #shift = 0;
  #jumpedAt = 0;

  /** The stream time of something that is stamped `timestamp`, lasts `duration` and arrives `now`. */
  of(kind: TrackKind, timestamp: number, duration: number, now: number): number {
    const track = this.#tracks[kind] ??= this.#begin(kind, timestamp, now);
    const step = timestamp + track.shift - track.expected;
    const shared = Math.abs(timestamp + this.#shift - track.expected);
    const overdue = now - this.#jumpedAt > JUMP && shared < 2 * JUMP;
    const jumps = (by: number): boolean => by < -JITTER || by > JUMP + now - track.arrivedAt;
    if (track.shift !== this.#shift && (overdue || shared < Math.min(Math.abs(step), INTERLEAVE))) {
      track.shift = this.#shift;
    } else if (jumps(step)) {
      this.#shift = track.shift = track.expected - timestamp;
      this.#jumpedAt = now;
    }
    track.expected = timestamp + track.shift + duration;
    track.arrivedAt = now;
    return timestamp + track.shift;
  }

  /** Corrects where a track should go on, for sound, whose samples say that better than its timestamps. */
  expect(kind: TrackKind, time: number): void {
    this.#tracks[kind]!.expected = time;
  }

  #begin(kind: TrackKind, timestamp: number, now: number): Track {
    const other = this.#tracks[kind === "audio" ? "video" : "audio"];
    const expected = other ? other.expected + now - other.arrivedAt : timestamp;
    const apart = Math.abs(timestamp + this.#shift - expected) > INTERLEAVE + now - (other?.arrivedAt ?? now);
    const shift = apart ? expected - timestamp : this.#shift;
    return { shift, expected: timestamp + shift, arrivedAt: now };
  }
}
