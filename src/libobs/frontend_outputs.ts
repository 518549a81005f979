import { log, messageOf } from "../base/log.ts";
import type { Output } from "../core/output/output.ts";
import type { Service } from "../core/service/service.ts";
import type { Source } from "../core/source/source.ts";
import { Studio } from "../studio/studio.ts";
import { accepted, orElse, usable } from "./handle.ts";

/** Starts the stream, as the profile says. Events tell how that goes. */
export function obs_frontend_streaming_start(): void {
  Studio.current.frontend.streaming.request();
}

/** Stops the stream. */
export function obs_frontend_streaming_stop(): void {
  Studio.current.frontend.streaming.stop();
}

/** Whether the stream has started and has yet to stop. */
export function obs_frontend_streaming_active(): boolean {
  return Studio.current.frontend.streaming.active;
}

/** A new reference to the output of the stream. Null if the profile's service cannot be read. */
export function obs_frontend_get_streaming_output(): Output | null {
  return orElse(null, () => Studio.current.frontend.streaming.output.ref());
}

/** Starts the recording, as the profile says. Events tell how that goes. */
export function obs_frontend_recording_start(): void {
  Studio.current.frontend.recording.request();
}

/** Stops the recording. */
export function obs_frontend_recording_stop(): void {
  Studio.current.frontend.recording.stop();
}

/** Whether the recording has started and has yet to stop. */
export function obs_frontend_recording_active(): boolean {
  return Studio.current.frontend.recording.active;
}

/** A new reference to the output of every recording, also before the first. */
export function obs_frontend_get_recording_output(): Output | null {
  return Studio.current.frontend.recording.output.ref();
}

/** Starts the replay buffer, as the profile says. Events tell how that goes. */
export function obs_frontend_replay_buffer_start(): void {
  Studio.current.frontend.replayBuffer.request();
}

/** Stops the replay buffer. */
export function obs_frontend_replay_buffer_stop(): void {
  Studio.current.frontend.replayBuffer.stop();
}

/** Whether the replay buffer has started and has yet to stop. */
export function obs_frontend_replay_buffer_active(): boolean {
  return Studio.current.frontend.replayBuffer.active;
}

/** A new reference to the output of the replay buffer, also before its first start. */
export function obs_frontend_get_replay_buffer_output(): Output | null {
  return Studio.current.frontend.replayBuffer.output.ref();
}

/** Pauses or resumes the recording. */
export function obs_frontend_recording_pause(pause: boolean): void {
  accepted(() => Studio.current.frontend.recording.require("pause or resume").output.paused = pause);
}

/** Whether the recording is paused. */
export function obs_frontend_recording_paused(): boolean {
  return Studio.current.frontend.recording.running?.paused ?? false;
}

/** Begins a new part of the recording. False if it cannot. */
export function obs_frontend_recording_split_file(): boolean {
  return accepted(() => Studio.current.frontend.recording.require("split").split());
}

/** Begins a chapter of the recording. False if it cannot. */
export function obs_frontend_recording_add_chapter(name?: string | null): boolean {
  return accepted(() => Studio.current.frontend.recording.require("add a chapter").chapter(name ?? ""));
}

/** Saves a replay. `OBS_FRONTEND_EVENT_REPLAY_BUFFER_SAVED` tells when it is whole. */
export function obs_frontend_replay_buffer_save(): void {
  accepted(() =>
    Studio.current.frontend.replayBuffer.require("save a replay").output.procedures.call("save")
  );
}

/** The service that the stream goes to, if there is one. It is not a new reference. */
export function obs_frontend_get_streaming_service(): Service | null {
  return orElse(null, () => Studio.current.frontend.profiles.service);
}

/** Sets the service that the next stream goes to. */
export function obs_frontend_set_streaming_service(service: Service | null): void {
  if (usable(service)) Studio.current.frontend.profiles.service = service;
}

/** Writes the service to the profile. */
export function obs_frontend_save_streaming_service(): void {
  accepted(() => Studio.current.frontend.profiles.saveService());
}

/** Saves the programme beside the recordings. `OBS_FRONTEND_EVENT_SCREENSHOT_TAKEN` tells when it is whole. */
export function obs_frontend_take_screenshot(): void {
  Studio.current.frontend.screenshot().catch(logFailure);
}

/** Saves a source's picture in the same way. */
export function obs_frontend_take_source_screenshot(source: Source | null): void {
  if (usable(source)) Studio.current.frontend.screenshot(source).catch(logFailure);
}

/** The folder that recordings go to. */
export function obs_frontend_get_current_record_output_path(): string {
  return Studio.current.frontend.recordingFolder;
}

/** The file that is being recorded, or was last. */
export function obs_frontend_get_last_recording(): string | null {
  return Studio.current.frontend.lastRecording;
}

/** The screenshot that was saved last. */
export function obs_frontend_get_last_screenshot(): string | null {
  return Studio.current.frontend.lastScreenshot;
}

/** The replay that was saved last. */
export function obs_frontend_get_last_replay(): string | null {
  return Studio.current.frontend.lastReplay;
}

function logFailure(thrown: unknown): void {
  log.error(messageOf(thrown));
}
