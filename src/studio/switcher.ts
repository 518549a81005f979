import type { Subscription } from "../base/callback.ts";
import { CallbackList } from "../base/callback_list.ts";
import { type Duration, milliseconds } from "../base/duration.ts";
import { Owner } from "../base/owner.ts";
import type { Canvas } from "../core/canvas/canvas.ts";
import type { Source } from "../core/source/source.ts";
import { Transition } from "../core/transition/transition.ts";

const switchers = new WeakMap<Canvas, Switcher>();

/** How to go over to another scene. */
export interface SwitchOptions {
  /** The switcher's own unless given. Null cuts. */
  transition?: Transition | null;
  /** The switcher's own unless given. */
  duration?: Duration;
}

/** Decides what channel 0 of a canvas shows, and how it gets from one scene to the next. */
export class Switcher {
  /**
   * Hears of a new transition or duration, and of each arrival at a scene.
   * @ignore
   */
  readonly changes: CallbackList<[what: "transition" | "duration" | "cut" | "transitioned"]> =
    new CallbackList("a listener of the switcher");
  #duration = 300;
  #transition: Transition | null = null;
  #arrival?: Subscription;

  private constructor(private readonly canvas: Canvas) {
    Owner.run(undefined, () => canvas.on("destroy", () => this.transition = null));
  }

  /** The one switcher of a canvas. */
  static of(canvas: Canvas): Switcher {
    if (!switchers.has(canvas)) switchers.set(canvas, new Switcher(canvas));
    return switchers.get(canvas)!;
  }

  /** What is on air, or on its way there. */
  get program(): Source | null {
    const shown = this.canvas.channels.get(0);
    return shown instanceof Transition ? shown.destination : shown;
  }

  /** How long a transition takes, in milliseconds. */
  get duration(): number {
    return this.#duration;
  }

  set duration(duration: Duration) {
    const previous = this.#duration;
    this.#duration = milliseconds(duration);
    if (this.#duration !== previous) this.changes.call("duration");
  }

  /** The transition that is under way, if any. */
  get running(): Transition | null {
    const shown = this.canvas.channels.get(0);
    return shown instanceof Transition && shown.running ? shown : null;
  }

  /** The transition for switches that name none, which it keeps alive. With null they cut. */
  get transition(): Transition | null {
    return this.#transition?.removed ? null : this.#transition;
  }

  set transition(transition: Transition | null) {
    const previous = this.#transition;
    this.adopt(transition);
    if (transition !== previous && this.canvas.alive) this.changes.call("transition");
  }

  /**
   * Sets the transition, and tells nobody.
   * @ignore
   */
  adopt(transition: Transition | null): void {
    const previous = this.#transition;
    this.#transition = transition?.hold() ?? null;
    previous?.drop();
  }

  /** Goes over to a scene. Awaiting the result waits for the end of the transition. */
  switchTo(
    scene: Source | null,
    { transition = this.transition, duration = this.duration }: SwitchOptions = {},
  ): Promise<unknown> {
    const through = this.start(scene, transition, milliseconds(duration));
    return through?.running ? through.once("transition_stop") : Promise.resolve();
  }

  /**
   * Begins to go over, and returns the transition if it uses one.
   * @ignore
   */
  start(scene: Source | null, transition: Transition | null, length: number | "manual"): Transition | null {
    if (scene === this.program) return null;
    scene?.assertUsable();
    this.running?.finish();
    // Whoever heard of that arrival may have gone on to this very scene.
    if (scene === this.program) return null;
    const { channels, width, height } = this.canvas;
    const shown = channels.get(0);
    // There is nothing to go over from at the start of a show.
    const through = this.program ? transition : null;
    through?.set(this.program);
    if (through) through.layout.size = { width, height };
    shown?.hold();
    channels.set(0, through ?? scene);
    if (shown instanceof Transition && shown !== through) shown.set(null);
    shown?.drop();
    this.#arrival?.cancel();
    this.#arrival = Owner.run(
      undefined,
      () => through?.on("transition_stop", () => this.changes.call("transitioned")),
    );
    if (through) through.start(scene, length);
    else this.changes.call("cut");
    return through;
  }
}
