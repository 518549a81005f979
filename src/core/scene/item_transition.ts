import { OBS_ALIGN_CENTER } from "../alignment.ts";
import { core } from "../running.ts";
import type { Source } from "../source/source.ts";
import type { Transition } from "../transition/transition.ts";
import { OBS_TRANSITION_SCALE_ASPECT } from "../transition/transition_layout.ts";

const USUAL_DURATION_MS = 300;

/** How an item appears, or how it disappears. */
export class ItemTransition {
  /** In milliseconds; 0 stands for 300. */
  duration = 0;
  #transition: Transition | null = null;
  #playing = false;

  /** The transition, which the item keeps alive. With null it comes or goes at once. */
  get transition(): Transition | null {
    return this.#transition;
  }

  set transition(transition: Transition | null) {
    const previous = this.#transition;
    this.stop();
    this.#transition = transition?.hold() ?? null;
    previous?.drop();
  }

  /**
   * The transition, while it stands in for the item's source.
   * @ignore
   */
  get playing(): Transition | null {
    return this.#playing ? this.#transition : null;
  }

  /** @ignore */
  play(source: Source, appearing: boolean): void {
    const transition = this.#transition;
    if (!transition) return;
    Object.assign(transition.layout, { alignment: OBS_ALIGN_CENTER, scaleType: OBS_TRANSITION_SCALE_ASPECT });
    transition.set(appearing ? null : source);
    transition.start(appearing ? source : null, this.duration || USUAL_DURATION_MS);
    this.#playing = true;
    core().sources.presence.invalidate();
  }

  /** @ignore */
  stop(): void {
    if (!this.#playing) return;
    this.#playing = false;
    if (this.#transition?.alive) this.#transition.set(null);
    core().sources.presence.invalidate();
  }

  /** @ignore */
  tick(): void {
    if (this.#playing && !this.#transition?.running) this.stop();
  }
}
