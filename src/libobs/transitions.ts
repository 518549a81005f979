import { log } from "../base/log.ts";
import type { Source } from "../core/source/source.ts";
import {
  OBS_TRANSITION_MODE_MANUAL,
  OBS_TRANSITION_SOURCE_A,
  Transition,
} from "../core/transition/transition.ts";
import type { Texture } from "../graphics/texture.ts";
import { accepted, usable } from "./handle.ts";

/** Draws a moment of a transition from both its sources. `state` is what the type's `create` returned. */
export type TransitionRenderCallback<State, Side> = (
  state: State,
  a: Side,
  b: Side,
  t: number,
  cx: number,
  cy: number,
) => void;

/** Shows a source at once. */
export function obs_transition_set(transition: Source | null, source: Source | null): void {
  if (isTransition(transition)) accepted(() => transition.set(source));
}

/** Lets go of both sources. */
export function obs_transition_clear(transition: Source | null): void {
  if (isTransition(transition)) transition.set(null);
}

/** Goes over to a source, in an `OBS_TRANSITION_MODE_*`. False if it shows that already. */
export function obs_transition_start(
  transition: Source | null,
  mode: number,
  milliseconds: number,
  destination: Source | null,
): boolean {
  return isTransition(transition) &&
    accepted(() =>
      transition.start(destination, mode === OBS_TRANSITION_MODE_MANUAL ? "manual" : milliseconds)
    );
}

/** Jumps to the end. */
export function obs_transition_force_stop(transition: Source | null): void {
  if (isTransition(transition)) transition.finish();
}

/** Moves a manual transition, from 0 to 1. */
export function obs_transition_set_manual_time(transition: Source | null, t: number): void {
  if (isTransition(transition)) accepted(() => transition.progress = t);
}

/** How far it is, from 0 to 1. */
export function obs_transition_get_time(transition: Source | null): number {
  return isTransition(transition) ? transition.progress : 0;
}

/** A new reference to its `OBS_TRANSITION_SOURCE_A` or `_B`. */
export function obs_transition_get_source(transition: Source | null, target: number): Source | null {
  return isTransition(transition)
    ? transition[target === OBS_TRANSITION_SOURCE_A ? "from" : "to"]?.ref() ?? null
    : null;
}

/** A new reference to the source that it shows, or is going to. */
export function obs_transition_get_active_source(transition: Source | null): Source | null {
  return isTransition(transition) ? transition.destination?.ref() ?? null : null;
}

/** Sets its size. A side of 0 follows the larger source. */
export function obs_transition_set_size(transition: Source | null, cx: number, cy: number): void {
  if (isTransition(transition)) transition.layout.size = { width: cx, height: cy };
}

/** The size that it was given. */
export function obs_transition_get_size(transition: Source | null): { cx: number; cy: number } {
  const { width = 0, height = 0 } = isTransition(transition) ? transition.layout.size : {};
  return { cx: width, cy: height };
}

/** Sets its `OBS_TRANSITION_SCALE_*`. */
export function obs_transition_set_scale_type(transition: Source | null, type: number): void {
  if (isTransition(transition)) transition.layout.scaleType = type;
}

/** Its `OBS_TRANSITION_SCALE_*`. */
export function obs_transition_get_scale_type(transition: Source | null): number {
  return isTransition(transition) ? transition.layout.scaleType : 0;
}

/** Sets the `OBS_ALIGN_*` bits for a source that does not fill it. */
export function obs_transition_set_alignment(transition: Source | null, alignment: number): void {
  if (isTransition(transition)) transition.layout.alignment = alignment;
}

/** Its `OBS_ALIGN_*` bits. */
export function obs_transition_get_alignment(transition: Source | null): number {
  return isTransition(transition) ? transition.layout.alignment : 0;
}

/** Gives it a duration that it always takes, or takes that away. */
export function obs_transition_enable_fixed(
  transition: Source | null,
  enable: boolean,
  milliseconds: number,
): void {
  if (isTransition(transition)) transition.fixedDuration = enable ? milliseconds : null;
}

/** Whether it has a fixed duration. */
export function obs_transition_fixed(transition: Source | null): boolean {
  return isTransition(transition) && transition.fixedDuration !== null;
}

/** The widest `GS_CS_*` among its two sources. */
export function obs_transition_video_get_color_space(transition: Source | null): number {
  return isTransition(transition) ? transition.layout.widestColorSpace : 0;
}

/** From a transition's `video_render`: calls `callback` with both sources as textures, or draws the one at rest. */
export function obs_transition_video_render<State>(
  transition: Source | null,
  callback: TransitionRenderCallback<State, Texture>,
): void {
  if (isTransition(transition)) {
    accepted(() => transition.drawBetween((...moment) => callback(transition.state as State, ...moment)));
  }
}

/** The same, with `placeholder` for a side that has no source. */
export function obs_transition_video_render2<State>(
  transition: Source | null,
  callback: TransitionRenderCallback<State, Texture | null>,
  placeholder: Texture | null,
): void {
  const side = (texture: Texture): Texture | null => texture.width > 0 ? texture : placeholder;
  obs_transition_video_render<State>(
    transition,
    (state, a, b, ...rest) => callback(state, side(a), side(b), ...rest),
  );
}

/** Has one transition show what another does, so that it can take its place. */
export function obs_transition_swap_begin(destination: Source | null, source: Source | null): void {
  if (isTransition(destination) && isTransition(source) && destination !== source) {
    accepted(() => destination.takeOver(source));
  }
}

/** Empties the transition whose place has been taken. */
export function obs_transition_swap_end(destination: Source | null, source: Source | null): void {
  if (isTransition(source) && destination !== source) source.set(null);
}

function isTransition(source: Source | null): source is Transition {
  if (usable(source) && !(source instanceof Transition)) log.warning(`Cannot use ${source} as a transition`);
  return source instanceof Transition;
}
