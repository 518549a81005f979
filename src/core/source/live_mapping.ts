import { Arrivals } from "./arrivals.ts";
import { JITTER, StreamTime } from "./stream_time.ts";

/** The reserve that a live source gets against its data coming a little later than before. */
const MARGIN = 30e6;
/** The part of that reserve which is made up for once it is used. */
const LEAST_MARGIN = 10e6;
/** Timestamps up to this far ahead of the engine's clock are taken to come from it. */
const OWN_CLOCK = 2e9;
/** Errors below this are left alone, so that a source in step with the engine is never resampled. */
const DEAD_BAND = 3e6;
/** The time over which an error is worked off. */
const CORRECTION_TIME = 4e9;
/** A lack of reserve is made up this many times faster than an excess is given up, as it threatens a gap. */
const URGENCY = 4;
/** The most that playback is sped up or slowed down. It is a third of a semitone. */
const MOST_STRETCH = 0.02;
/** Needless latency beyond this is skipped, since playing faster would take too long. */
const SKIP = 0.5e9;
/** How long one track may lack or lag before the other gives way to it. */
const PATIENCE = 0.5e9;
/** Less than a sample. */
const ROUNDING = 10e3;

/** Where the frame loop stands, in nanoseconds of engine time. */
export interface Playhead {
  /** The engine's time. */
  readonly now: number;
  /** The time of the next step. All before it has been shown and mixed. */
  readonly mixedUntil: number;
  /** The length of a step. */
  readonly stepLength: number;
}

/** Where a block of sound goes. */
export interface Placement {
  /** The engine time of its first sample. */
  start: number;
  /** How much longer than its samples say it is to last: 1 is as it is. */
  stretch: number;
}

/**
 * Maps a live source's timestamps to engine time. What comes late moves the mapping later at once, so nothing
 * is lost. Drift, and latency that is no longer needed, are worked off by playing a little faster or slower.
 */
export class LiveMapping {
  readonly #stream = new StreamTime();
  readonly #arrivals = new Arrivals();
  /** Engine time is `stream + offset + (stream - pivot) * slope`. */
  #offset = NaN;
  #pivot = 0;
  #slope = 0;
  /** The reserve to keep. Until the first lateness, it is what the source itself turns out to keep. */
  #reserve?: number;
  #onOwnClock = false;
  #audioEnd = NaN;
  #audioError = 0;
  /** How much sound the source has yet to make up for a stall. */
  #owed = 0;
  #audioArrivedAt = -Infinity;
  #frameTime = NaN;
  #frameStep = 0;
  #framesLateSince = Infinity;

  /** `cushion` is kept in reserve on top of the usual margin. */
  constructor(private readonly playhead: Playhead, private readonly cushion: number = 0) {}

  /** The engine time up to which sound has come: NaN if none has. */
  get audioUntil(): number {
    return this.#map(this.#audioEnd);
  }

  /** The engine time up to which frames have come: NaN if none has. */
  get videoUntil(): number {
    return this.#map(this.#frameTime + this.#frameStep);
  }

  /** Places sound that must be there `lead` before it is due. */
  placeAudio(timestamp: number, duration: number, lead: number, placement: Placement): void {
    const { mixedUntil, stepLength } = this.playhead;
    const now = this.#audioArrivedAt = this.#present();
    const stamped = this.#stream.of("audio", timestamp, duration, now);
    const time = this.#joined(stamped, duration);
    const length = duration * (1 + correction(this.#audioError, duration));
    this.#audioEnd = time + length;
    this.#stream.expect("audio", this.#audioEnd);

    const needed = now + stepLength + lead;
    this.#meet(time, mixedUntil + lead, needed + MARGIN + this.cushion);
    this.#steer(time, needed, duration);
    placement.start = this.#map(time);
    placement.stretch = length / duration * (1 + this.#slope);
  }

  /** The engine time at which a frame is due. */
  placeFrame(timestamp: number): number {
    const { mixedUntil, stepLength } = this.playhead;
    const now = this.#present();
    const time = this.#stream.of("video", timestamp, Math.min(this.#frameStep, JITTER / 2), now);
    if (time > this.#frameTime) this.#frameStep = time - this.#frameTime;
    this.#frameTime = time;

    // Moving the mapping tears a hole in the sound, which one late frame is not worth.
    const missed = mixedUntil - stepLength;
    this.#framesLateSince = this.#map(time) < missed ? Math.min(this.#framesLateSince, now) : Infinity;
    const alone = now - this.#audioArrivedAt > PATIENCE + this.#arrivals.burstPause;
    if (alone || now - this.#framesLateSince > PATIENCE) this.#meet(time, missed, mixedUntil + this.cushion);
    if (alone) this.#steer(time, now, this.#frameStep);
    else this.#arrivals.note(now, now - time);
    return this.#map(time);
  }

  /** Where sound goes on. Its samples follow each other without a seam, and only the trend of its stamps counts. */
  #joined(stamped: number, duration: number): number {
    const error = stamped - this.#audioEnd;
    if (Math.abs(error) <= JITTER && !(error < this.#owed && error > duration)) {
      this.#audioError += (error - this.#audioError) * Math.min(1, 4 * duration / CORRECTION_TIME);
      this.#owed = 0;
      return this.#audioEnd;
    }
    // A source that stamps by the clock seems to skip a stall, and then makes it up in a burst.
    const stall = this.playhead.now - this.#present();
    const inBurst = error > 0 && error < Math.max(this.#owed, JITTER + stall);
    this.#owed = inBurst ? error : 0;
    this.#audioError = 0;
    return inBurst ? this.#audioEnd : stamped;
  }

  /** While the loop makes up for a stall, data is as late as the loop sees it, not as the clock does. */
  #present(): number {
    return Math.min(this.playhead.now, this.playhead.mixedUntil);
  }

  #map(time: number): number {
    return time + this.#offset + (time - this.#pivot) * this.#slope;
  }

  #anchor(time: number, due: number): void {
    this.#offset = due - time;
    this.#pivot = time;
  }

  /** Moves `time` to `instead`, if it would be due before `earliest` or has no place yet. */
  #meet(time: number, earliest: number, instead: number): void {
    if (Number.isNaN(this.#offset)) {
      this.#onOwnClock = time >= earliest && time <= earliest + OWN_CLOCK;
      this.#anchor(time, this.#onOwnClock ? time : instead);
    } else if (this.#map(time) < earliest - ROUNDING) {
      this.#anchor(time, instead);
      this.#reserve = MARGIN + this.cushion;
    }
  }

  /** Sets the pace from `time` on, given that it had to be there at `needed`. */
  #steer(time: number, needed: number, span: number): void {
    const arrivals = this.#arrivals;
    arrivals.note(this.#present(), needed - time);
    if (!arrivals.settled) return;
    this.#anchor(time, this.#map(time));
    const reserve = this.#offset - arrivals.delay;
    this.#reserve ??= this.#onOwnClock ? reserve : Math.min(reserve, MARGIN + this.cushion);
    const excess = Math.max(0, reserve - this.#reserve - arrivals.burstPause);
    // Jitter may eat most of the reserve: that is what it is for, and making it up would bend the pitch.
    const expendable = Math.max(0, Math.min(this.#reserve, MARGIN + this.cushion) - LEAST_MARGIN);
    const lack = Math.max(0, this.#reserve - expendable - reserve);
    if (excess > SKIP) this.#offset -= excess;
    this.#slope = excess > SKIP ? 0 : correction(URGENCY * lack - excess, span);
  }
}

/** The change of pace that works off an error, if it is applied for `span` at a time. */
function correction(error: number, span: number): number {
  const share = Math.max(0, Math.abs(error) - DEAD_BAND) / Math.max(CORRECTION_TIME, 4 * span);
  return Math.sign(error) * Math.min(share, MOST_STRETCH);
}
