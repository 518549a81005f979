import type { KeyInput, MouseInput } from "../core/source/interaction.ts";
import type { Source } from "../core/source/source.ts";
import { usable } from "./handle.ts";

/** Pauses or resumes it. */
export function obs_source_media_play_pause(source: Source | null, pause: boolean): void {
  if (usable(source)) source.media[pause ? "pause" : "play"]();
}

/** Plays it from the start. */
export function obs_source_media_restart(source: Source | null): void {
  if (usable(source)) source.media.restart();
}

/** Stops it. */
export function obs_source_media_stop(source: Source | null): void {
  if (usable(source)) source.media.stop();
}

/** Goes to its next entry. */
export function obs_source_media_next(source: Source | null): void {
  if (usable(source)) source.media.next();
}

/** Goes to the entry before. */
export function obs_source_media_previous(source: Source | null): void {
  if (usable(source)) source.media.previous();
}

/** Signals `media_started`. */
export function obs_source_media_started(source: Source | null): void {
  if (usable(source)) source.media.started();
}

/** Signals `media_ended`. */
export function obs_source_media_ended(source: Source | null): void {
  if (usable(source)) source.media.ended();
}

/** Its length in milliseconds. */
export function obs_source_media_get_duration(source: Source | null): number {
  return usable(source) ? source.media.duration : 0;
}

/** Its position in milliseconds. */
export function obs_source_media_get_time(source: Source | null): number {
  return usable(source) ? source.media.time : 0;
}

/** Seeks. */
export function obs_source_media_set_time(source: Source | null, milliseconds: number): void {
  if (usable(source)) source.media.time = milliseconds;
}

/** Its `OBS_MEDIA_STATE_*`. */
export function obs_source_media_get_state(source: Source | null): number {
  return usable(source) ? source.media.state : 0;
}

/** Presses a `MOUSE_*` button, or lets it go. */
export function obs_source_send_mouse_click(
  source: Source | null,
  event: MouseInput,
  button: number,
  up: boolean,
  clicks: number,
): void {
  if (usable(source)) source.interaction.mouseButton(event, button, up, clicks);
}

/** Moves the mouse over it, or off it. */
export function obs_source_send_mouse_move(source: Source | null, event: MouseInput, leave: boolean): void {
  if (usable(source)) source.interaction.mouseMove(event, leave);
}

/** Turns the wheel over it. */
export function obs_source_send_mouse_wheel(
  source: Source | null,
  event: MouseInput,
  deltaX: number,
  deltaY: number,
): void {
  if (usable(source)) source.interaction.mouseWheel(event, deltaX, deltaY);
}

/** Gives it the focus, or takes that away. */
export function obs_source_send_focus(source: Source | null, focused: boolean): void {
  if (usable(source)) source.interaction.focus(focused);
}

/** Presses a key, or lets it go. */
export function obs_source_send_key_click(source: Source | null, event: KeyInput, up: boolean): void {
  if (usable(source)) source.interaction.key(event, up);
}
