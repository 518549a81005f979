import { SAME_INSTANT } from "../../base/clock.ts";
import { Refusal } from "../../base/refusal.ts";
import type { Texture } from "../../graphics/texture.ts";
import { core } from "../running.ts";
import { Source, type SourceInit } from "../source/source.ts";
import { OBS_SOURCE_TYPE_TRANSITION } from "../source/source_flags.ts";
import { TransitionLayout } from "./transition_layout.ts";

/** The source that a transition leaves, or shows while it rests. */
export const OBS_TRANSITION_SOURCE_A = 0;
/** The source that a transition goes to. */
export const OBS_TRANSITION_SOURCE_B = 1;
/** A transition that runs by the clock. */
export const OBS_TRANSITION_MODE_AUTO = 0;
/** A transition that a script moves. */
export const OBS_TRANSITION_MODE_MANUAL = 1;

/** Draws a moment of a transition, `progress` of the way from 0 to 1. A side without a source is empty. */
export type TransitionPainter = (
  from: Texture,
  to: Texture,
  progress: number,
  width: number,
  height: number,
) => void;

/** Shows one source, and goes over to another when told. */
export class Transition<Values extends object = object> extends Source<Values> {
  /** Its size, and how sources of another size are placed in it. */
  readonly layout: TransitionLayout = new TransitionLayout(this);
  /** If not null, the milliseconds that it always takes, whatever `start` is told. */
  fixedDuration: number | null = null;
  #from: Source | null = null;
  #to: Source | null = null;
  #run: { start: number; duration: number; manual?: number } | undefined;

  /** @ignore */
  constructor(init: SourceInit) {
    super(init);
    this.picture.drawing = this.layout;
  }

  /** Always `OBS_SOURCE_TYPE_TRANSITION`. */
  override get type(): number {
    return OBS_SOURCE_TYPE_TRANSITION;
  }

  /** The source that it is leaving, or showing while it rests. */
  get from(): Source | null {
    return this.#from;
  }

  /** The source that it is going to. */
  get to(): Source | null {
    return this.#to;
  }

  /** The source that it shows, or will once it has finished. */
  get destination(): Source | null {
    return this.#run ? this.#to : this.#from;
  }

  /** Whether it is between two sources. */
  get running(): boolean {
    return this.#run !== undefined;
  }

  /** How far it is in the current frame, from 0 to 1. Setting it moves a manual transition, and 1 ends it. */
  get progress(): number {
    return this.progressAt(core().loop.frameTime);
  }

  set progress(progress: number) {
    if (this.#run?.manual === undefined) throw new Refusal(`Cannot move ${this}: it is not running manually`);
    this.#run.manual = Math.min(1, Math.max(0, progress));
  }

  /** How far it is at an engine time, from 0 to 1. */
  progressAt(time: number): number {
    if (!this.#run) return 1;
    const { start, manual } = this.#run;
    // A type may learn its length only after the start, as a stinger does whose file is still being opened.
    const duration = this.fixedDuration === null ? this.#run.duration : 1e6 * this.fixedDuration;
    return manual ??
      (time + 3 * SAME_INSTANT >= start + duration ? 1 : Math.max(0, (time - start) / (duration || 1)));
  }

  /** Shows a source at once, and abandons a transition under way. */
  set(source: Source | null): void {
    if (source) this.nesting.check(source);
    const abandoned = this.running;
    this.#run = undefined;
    this.#show(source, null);
    if (abandoned) this.call("transition_stop");
  }

  /** Goes over to a source: in `duration` milliseconds, or if `"manual"`, as `progress` is set. */
  start(to: Source | null, duration: number | "manual" = 300): void {
    this.assertUsable();
    if (!this.#run && to === this.#from) {
      throw new Refusal(`Cannot start ${this}: it shows that source already`);
    }
    if (to) this.nesting.check(to);
    const manual = duration === "manual";
    const onItsWay = this.#run && to === this.#to;
    if (onItsWay && manual === (this.#run?.manual !== undefined)) return;
    const done = onItsWay ? this.progress : 0;
    this.#show(this.#from, to);
    // First, because this is where a type may set its fixed duration.
    if (!onItsWay) this.call("transition_start");
    const nanoseconds = 1e6 * (this.fixedDuration ?? (manual ? 0 : duration));
    this.#run = {
      start: core().clock.now() - done * nanoseconds,
      duration: nanoseconds,
      manual: manual ? done : undefined,
    };
    if (!onItsWay) this.announce("transition_start", { source: this });
  }

  /** Jumps to the end of a transition under way. */
  finish(): void {
    if (!this.#run) return;
    this.hold();
    this.#run = undefined;
    this.#show(this.#to, null);
    this.announce("transition_video_stop", { source: this });
    this.call("transition_stop");
    this.announce("transition_stop", { source: this });
    this.drop();
  }

  /** Shows what another transition shows, and is as far, so that it can take its place unseen. */
  takeOver(other: Transition): void {
    if (other.#to) this.nesting.check(other.#to);
    this.set(other.#from);
    this.#show(other.#from, other.#to);
    this.#run = other.#run && { ...other.#run };
    if (this.#run) this.call("transition_start");
  }

  /** From its type's `video_render`: gives `paint` both sources as textures, or draws the one while it rests. */
  drawBetween(paint: TransitionPainter): void {
    if (!this.#run) return this.layout.drawSide(this.#from);
    const { width, height } = this.layout;
    if (width === 0 || height === 0) return;
    paint(this.layout.renderSide("from"), this.layout.renderSide("to"), this.progress, width, height);
  }

  /** The one or two sources that it shows, and any that its type has. */
  override activeChildren(): Source[] {
    return [this.#from, this.#to, ...super.activeChildren()].filter((source) => source !== null);
  }

  /** The same, with those of its type's sources that are not shown. */
  override allChildren(): Source[] {
    return [this.#from, this.#to, ...super.allChildren()].filter((source) => source !== null);
  }

  /** @ignore */
  override tick(seconds: number): void {
    super.tick(seconds);
    if (this.progress >= 1) this.finish();
  }

  /** @ignore */
  override prune(): void {
    const unlessRemoved = (source: Source | null): Source | null => source?.removed ? null : source;
    this.#show(unlessRemoved(this.#from), unlessRemoved(this.#to));
  }

  /** @ignore */
  protected override destroy(): void {
    super.destroy();
    this.#show(null, null);
  }

  #show(from: Source | null, to: Source | null): void {
    const before = [this.#from, this.#to];
    if (from === before[0] && to === before[1]) return;
    [this.#from, this.#to] = [from?.hold() ?? null, to?.hold() ?? null];
    for (const source of before) if (source) this.nesting.link(source, -1);
    for (const source of [from, to]) if (source) this.nesting.link(source, 1);
    this.picture.close();
    core().sources.presence.invalidate();
    for (const source of before) source?.drop();
  }
}
