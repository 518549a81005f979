import type { Source } from "../source/source.ts";
import { Transition } from "../transition/transition.ts";
import type { GainCurve } from "./audio_mix.ts";

/** How loud the two sides of transitions are. Unless a type says otherwise, the cross-fade is linear. */
export class Fades {
  readonly #curves = new WeakMap<Source, { from: GainCurve; to: GainCurve }>();

  /** Notes the curves that a transition's own `audio_render` uses. */
  remember(transition: Source, from: GainCurve, to: GainCurve): void {
    this.#curves.set(transition, { from, to });
  }

  /** How much of a child its parent takes at an engine time. */
  gain(parent: Source, child: Source, time: number): number {
    if (!(parent instanceof Transition) || !parent.running || parent.from === parent.to) return 1;
    const progress = Math.max(0, Math.min(1, parent.progressAt(time)));
    const curves = this.#curves.get(parent);
    let gain = 1;
    if (child === parent.from) {
      gain = curves?.from(progress) ?? parent.call("mix_a", progress) ?? 1 - progress;
    }
    if (child === parent.to) gain = curves?.to(progress) ?? parent.call("mix_b", progress) ?? progress;
    return Number.isFinite(gain) ? gain : 0;
  }
}
