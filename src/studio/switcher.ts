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
  /** How long a transition takes, in milliseconds. */
  duration = 300;
  #transition: Transition | null = null;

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

  /** The transition for switches that name none, which it keeps alive. With null they cut. */
  get transition(): Transition | null {
    return this.#transition?.removed ? null : this.#transition;
  }

  set transition(transition: Transition | null) {
    const previous = this.#transition;
    this.#transition = transition?.hold() ?? null;
    previous?.drop();
  }

  /** Goes over to a scene. Awaiting the result waits for the end of the transition. */
  switchTo(
    scene: Source | null,
    { transition = this.transition, duration = this.duration }: SwitchOptions = {},
  ): Promise<unknown> {
    const { channels, width, height } = this.canvas;
    const [length, shown] = [milliseconds(duration), channels.get(0)];
    if (scene === this.program) return Promise.resolve();
    scene?.assertUsable();
    if (shown instanceof Transition) shown.finish();
    // There is nothing to go over from at the start of a show.
    const through = this.program ? transition : null;
    through?.set(this.program);
    if (through) through.layout.size = { width, height };
    shown?.hold();
    channels.set(0, through ?? scene);
    if (shown instanceof Transition && shown !== through) shown.set(null);
    shown?.drop();
    through?.start(scene, length);
    return through?.running ? through.once("transition_stop") : Promise.resolve();
  }
}
