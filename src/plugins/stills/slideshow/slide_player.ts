import { SAME_INSTANT } from "../../../base/clock.ts";
import * as media from "../../../core/source/media_controls.ts";
import type { Source } from "../../../core/source/source.ts";
import { dice } from "../../dice.ts";
import { Projector } from "./projector.ts";
import { type PlaybackMode, SlideOrder } from "./slide_order.ts";

/** How a slide show runs. Times are in milliseconds. */
export interface Programme {
  slides: readonly string[];
  mode: PlaybackMode;
  /** From the start of one change to the start of the next; `Infinity` if slides change only when told. */
  period: number;
  /** How long a change takes. */
  change: number;
  /** Whether it goes on while it is off air. */
  playsOffAir: boolean;
  /** Whether it shows nothing once it has ended. */
  hide: boolean;
}

/** A slide that is to be shown as soon as it has loaded. */
interface Cue {
  change: number;
  /** Which way to go on if it is broken. */
  forwards: boolean;
}

/** Decides which slide is shown when. Only that one and the next are in memory. */
export class SlidePlayer {
  readonly projector: Projector;
  /** An `OBS_MEDIA_STATE_*`. */
  state: number = media.OBS_MEDIA_STATE_NONE;
  /** Of the slide that is shown, or is about to be. */
  index = 0;
  #programme: Programme = { slides: [], mode: "loop", period: 0, change: 0, playsOffAir: true, hide: false };
  #order = new SlideOrder(0, "loop", dice());
  #cue: Cue | undefined;
  #upcoming: number | undefined;
  #elapsed = 0;
  /** Slides that could not be read. Each is tried, and so reported, once until the next restart. */
  readonly #broken = new Set<number>();
  #announceStart = false;

  constructor(readonly source: Source) {
    this.projector = new Projector(source);
  }

  get count(): number {
    return this.#programme.slides.length;
  }

  /** It starts again only if the slides are others. */
  configure(programme: Programme): void {
    const same = programme.slides.join("\0") === this.#programme.slides.join("\0");
    this.#programme = programme;
    if (!same || programme.mode !== this.#order.mode) {
      this.#order = new SlideOrder(this.count, programme.mode, dice());
      this.#upcoming = undefined;
    }
    if (same) return;
    this.#announceStart = true;
    this.restart();
  }

  restart(): void {
    this.#broken.clear();
    if (this.count === 0) return this.#halt(media.OBS_MEDIA_STATE_NONE, 0);
    this.state = media.OBS_MEDIA_STATE_PLAYING;
    this.#goTo(this.#order.first(), { change: 0, forwards: true });
  }

  stop(): void {
    if (this.count === 0) return;
    this.#halt(media.OBS_MEDIA_STATE_STOPPED, this.#programme.change);
    this.source.media.ended();
  }

  pause(): void {
    if (this.state === media.OBS_MEDIA_STATE_PLAYING) this.state = media.OBS_MEDIA_STATE_PAUSED;
  }

  play(): void {
    if (this.state === media.OBS_MEDIA_STATE_PAUSED) this.state = media.OBS_MEDIA_STATE_PLAYING;
    else if (this.state !== media.OBS_MEDIA_STATE_PLAYING) this.restart();
  }

  step(forwards: boolean): void {
    if (this.count === 0) return;
    // It shows a slide again, so it can be resumed from there.
    if (this.state !== media.OBS_MEDIA_STATE_PLAYING) this.state = media.OBS_MEDIA_STATE_PAUSED;
    this.#goTo(this.#neighbour(forwards), { change: this.#programme.change, forwards });
  }

  tick(seconds: number): void {
    const { period, playsOffAir } = this.#programme;
    const running = this.state === media.OBS_MEDIA_STATE_PLAYING && (playsOffAir || this.source.active);
    if (running && !this.#cue && (this.#elapsed += 1000 * seconds) + SAME_INSTANT / 1e6 >= period) {
      const overshoot = Math.min(this.#elapsed - period, period);
      if (this.#order.mode === "once" && this.#neighbour(true) <= this.index) return this.#end();
      if (this.count > 1) this.source.media.next();
      this.#elapsed = overshoot;
    }
    if (this.#cue) this.#tryCue(this.#cue);
  }

  #neighbour(forwards: boolean): number {
    let index = forwards ? this.#upcoming ?? this.#order.after(this.index) : this.#order.before(this.index);
    while (this.#broken.has(index) && this.#broken.size < this.count) {
      index = forwards ? this.#order.after(index) : this.#order.before(index);
    }
    return index;
  }

  #goTo(index: number, cue: Cue): void {
    [this.index, this.#cue, this.#upcoming, this.#elapsed] = [index, cue, undefined, 0];
    this.projector.load(this.#programme.slides[index]);
  }

  #tryCue(cue: Cue): void {
    const { slides } = this.#programme;
    const { index, source } = this;
    const progress = this.projector.load(slides[index]);
    if (progress === "loading") return;
    if (progress === "broken") return this.#skip(cue);
    this.#cue = undefined;
    this.projector.show(cue.change);
    if (this.count > 1) this.projector.load(slides[this.#upcoming = this.#neighbour(true)]);
    source.recover();
    if (this.#announceStart) {
      this.#announceStart = false;
      source.media.started();
    }
    source.signals.emit("slide_changed", { index, path: slides[index] });
  }

  #skip(cue: Cue): void {
    this.#broken.add(this.index);
    if (this.#broken.size === this.count) {
      this.#halt(media.OBS_MEDIA_STATE_ERROR, 0);
      return this.source.fail("Cannot show any slide: none of its images can be read");
    }
    const next = this.#neighbour(cue.forwards);
    if (this.#order.mode !== "once" || !cue.forwards || next > this.index) return this.#goTo(next, cue);
    [this.index, this.#cue] = [this.#neighbour(false), undefined];
    this.#end();
  }

  #end(): void {
    this.state = media.OBS_MEDIA_STATE_ENDED;
    if (this.#programme.hide) this.projector.clear(this.#programme.change);
    this.source.media.ended();
  }

  #halt(state: number, change: number): void {
    [this.state, this.index, this.#cue, this.#upcoming] = [state, 0, undefined, undefined];
    this.projector.clear(change);
  }
}
