import { OBS_OUTPUT_DELAY_PRESERVE } from "../core/output/constants.ts";
import type { Output } from "../core/output/output.ts";
import { accepted, orElse, usable } from "./handle.ts";

/** Starts it. If that fails at once, the result is false and `obs_output_get_last_error` tells why. */
export function obs_output_start(output: Output | null): boolean {
  return usable(output) && accepted(() => output.start());
}

/** Stops it after all frames up to now. It signals `stop` when that is done. */
export function obs_output_stop(output: Output | null): void {
  if (usable(output)) output.stop();
}

/** Stops it without waiting for what is being encoded, delayed or sent. */
export function obs_output_force_stop(output: Output | null): void {
  if (usable(output)) output.stop({ force: true });
}

/** Whether it has been started and has not stopped yet. */
export function obs_output_active(output: Output | null): boolean {
  return usable(output) && output.active;
}

/** Whether it can be paused. */
export function obs_output_can_pause(output: Output | null): boolean {
  return usable(output) && output.canPause;
}

/** Pauses or resumes it. False if it cannot pause, or is not running. */
export function obs_output_pause(output: Output | null, pause = true): boolean {
  return usable(output) && accepted(() => output.paused = pause);
}

/** Whether it is paused. */
export function obs_output_paused(output: Output | null): boolean {
  return usable(output) && output.paused;
}

/** Delays it from its next start on. `flags` may be `OBS_OUTPUT_DELAY_PRESERVE`. */
export function obs_output_set_delay(output: Output | null, seconds: number, flags = 0): void {
  if (usable(output)) output.delay = { seconds, preserve: Boolean(flags & OBS_OUTPUT_DELAY_PRESERVE) };
}

/** The delay that is set, in seconds. */
export function obs_output_get_delay(output: Output | null): number {
  return usable(output) ? output.delay.seconds : 0;
}

/** The delay that it has now, in whole seconds. */
export function obs_output_get_active_delay(output: Output | null): number {
  return usable(output) ? Math.floor(output.statistics.delay) : 0;
}

/** Sets how often it tries to reconnect, and the first wait, which doubles each time. */
export function obs_output_set_reconnect_settings(
  output: Output | null,
  retries: number,
  seconds: number,
): void {
  if (usable(output)) output.reconnection = { retries, seconds };
}

/** Whether it has lost its connection and is trying again. */
export function obs_output_reconnecting(output: Output | null): boolean {
  return usable(output) && output.reconnecting;
}

/** The bytes of media that it has written or sent. */
export function obs_output_get_total_bytes(output: Output | null): number {
  return usable(output) ? output.statistics.bytes : 0;
}

/** The pictures that it has been given. */
export function obs_output_get_total_frames(output: Output | null): number {
  return usable(output) ? output.statistics.frames : 0;
}

/** The pictures that it has dropped for a slow network. */
export function obs_output_get_frames_dropped(output: Output | null): number {
  return usable(output) ? output.statistics.droppedFrames : 0;
}

/** How backed up it is, from 0 to 1. */
export function obs_output_get_congestion(output: Output | null): number {
  return usable(output) ? output.statistics.congestion : 0;
}

/** How long connecting took, or -1. */
export function obs_output_get_connect_time_ms(output: Output | null): number {
  return usable(output) ? output.statistics.connectTimeMs : -1;
}

/** Why it last failed, or null. */
export function obs_output_get_last_error(output: Output | null): string | null {
  return usable(output) ? output.lastError : null;
}

/** For its type: says why it fails. */
export function obs_output_set_last_error(output: Output | null, message: string | null): void {
  if (usable(output)) output.lastError = message;
}

/** For its type: whether it has all that a capture of these kinds needs, and is not capturing. */
export function obs_output_can_begin_data_capture(output: Output | null, flags = 0): boolean {
  return usable(output) && output.awaitsCapture && accepted(() => output.media.assertReady(flags));
}

/** For its type: whether its encoders are ready. They open when the capture begins. */
export function obs_output_initialize_encoders(output: Output | null, flags = 0): boolean {
  return usable(output) && accepted(() => output.media.assertReady(flags));
}

/** For its type: lets the data flow, of the kinds in `flags` or of all, and signals `start`. */
export function obs_output_begin_data_capture(output: Output | null, flags = 0): boolean {
  return usable(output) && orElse(false, () => output.beginCapture({ flags }));
}

/** For its type: it has stopped as it should. */
export function obs_output_end_data_capture(output: Output | null): void {
  if (usable(output)) output.endCapture();
}

/** For its type: it has stopped with this code. After `OBS_OUTPUT_DISCONNECTED` it is started again. */
export function obs_output_signal_stop(output: Output | null, code: number): void {
  if (usable(output)) output.endCapture(code);
}
