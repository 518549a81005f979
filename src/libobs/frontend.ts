import type { Source } from "../core/source/source.ts";
import { Studio } from "../studio/studio.ts";
import { accepted, enumerate, usable } from "./handle.ts";

/** The T-bar's positions run from 0 to this. */
const TBAR_END = 1023;

/** The names of the scenes, in their order. */
export function obs_frontend_get_scene_names(): string[] {
  return Studio.current.scenes.map(({ name }) => name);
}

/** New references to the scenes, for `source_list_release`. */
export function obs_frontend_get_scenes(): Source[] {
  return enumerate<Source>(Studio.current.scenes);
}

/** A new reference to the scene on air. */
export function obs_frontend_get_current_scene(): Source | null {
  return Studio.current.program?.ref() ?? null;
}

/** Goes over to a scene with the current transition. */
export function obs_frontend_set_current_scene(scene: Source | null): void {
  if (usable(scene)) accepted(() => Studio.current.frontend.desk.program = scene);
}

/** New references to the transitions, for `source_list_release`. */
export function obs_frontend_get_transitions(): Source[] {
  return enumerate<Source>(Studio.current.frontend.transitions.all);
}

/** A new reference to the current transition. */
export function obs_frontend_get_current_transition(): Source {
  return Studio.current.frontend.transitions.current.ref();
}

/** Chooses the transition, and lists it if it is new. */
export function obs_frontend_set_current_transition(transition: Source | null): void {
  if (usable(transition)) accepted(() => Studio.current.frontend.transitions.current = transition);
}

/** How long a transition takes, in milliseconds. */
export function obs_frontend_get_transition_duration(): number {
  return Studio.current.frontend.transitions.duration;
}

/** Sets how long a transition takes, in milliseconds. */
export function obs_frontend_set_transition_duration(duration: number): void {
  accepted(() => Studio.current.frontend.transitions.duration = duration);
}

/** Where the T-bar is, from 0 to 1023. */
export function obs_frontend_get_tbar_position(): number {
  return Math.round(TBAR_END * Studio.current.frontend.desk.tbar);
}

/** In studio mode, takes the programme this far towards the preview, from 0 to 1023. */
export function obs_frontend_set_tbar_position(position: number): void {
  accepted(() => Studio.current.frontend.desk.tbar = position / TBAR_END);
}

/** Lets the T-bar go. Near an end, it snaps to that end. */
export function obs_frontend_release_tbar(): void {
  Studio.current.frontend.desk.releaseTbar();
}

/** Whether studio mode is on. */
export function obs_frontend_preview_program_mode_active(): boolean {
  return Studio.current.frontend.desk.studioMode;
}

/** Turns studio mode on or off. */
export function obs_frontend_set_preview_program_mode(enabled: boolean): void {
  Studio.current.frontend.desk.studioMode = enabled;
}

/** In studio mode, puts the preview on air. */
export function obs_frontend_preview_program_trigger_transition(): void {
  accepted(() => Studio.current.frontend.desk.take());
}

/** A new reference to the preview; null outside studio mode. */
export function obs_frontend_get_current_preview_scene(): Source | null {
  return Studio.current.frontend.desk.preview?.ref() ?? null;
}

/** In studio mode, sets the preview. */
export function obs_frontend_set_current_preview_scene(scene: Source | null): void {
  if (usable(scene)) accepted(() => Studio.current.frontend.desk.preview = scene);
}
