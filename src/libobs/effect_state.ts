import type { Effect, EffectValue } from "../graphics/effect.ts";

const parameters = new WeakMap<Effect, Record<string, EffectValue>>();

/** The effect and the technique of the `gs_effect_loop` that is running. */
export const looping: { effect?: Effect; technique?: string } = {};

/** What the `gs_effect_set_*` functions have given an effect. */
export function parametersOf(effect: Effect): Record<string, EffectValue> {
  if (!parameters.has(effect)) parameters.set(effect, {});
  return parameters.get(effect)!;
}
