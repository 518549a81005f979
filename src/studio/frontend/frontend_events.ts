import type { OutputOutcome } from "../../core/output/output_signals.ts";

/** The events of the front end, with their parameters. Each is an `OBS_FRONTEND_EVENT_*` in lower case. */
export interface FrontendEvents {
  /** The stream is connecting. */
  streaming_starting: Record<never, never>;
  /** The stream has connected. */
  streaming_started: Record<never, never>;
  /** The stream has been asked to stop. */
  streaming_stopping: Record<never, never>;
  /** The stream has stopped, or could not start. */
  streaming_stopped: OutputOutcome;
  /** The recording is starting. */
  recording_starting: Record<never, never>;
  /** The recording is being written. */
  recording_started: Record<never, never>;
  /** The recording has been asked to stop. */
  recording_stopping: Record<never, never>;
  /** The recording's file is whole, or it could not start. */
  recording_stopped: OutputOutcome;
  /** Another scene has arrived on air. */
  scene_changed: Record<never, never>;
  /** A scene has been made, removed or renamed. */
  scene_list_changed: Record<never, never>;
  /** Another transition has been chosen. */
  transition_changed: Record<never, never>;
  /** A transition is over. */
  transition_stopped: Record<never, never>;
  /** A transition has been added or removed. */
  transition_list_changed: Record<never, never>;
  /** Another scene collection has been loaded. */
  scene_collection_changed: Record<never, never>;
  /** A scene collection has been added. */
  scene_collection_list_changed: Record<never, never>;
  /** Another profile has been loaded. */
  profile_changed: Record<never, never>;
  /** A profile has been added or deleted. */
  profile_list_changed: Record<never, never>;
  /** The show is ending. Scripts are unloaded next. */
  exit: Record<never, never>;
  /** The replay buffer is starting. */
  replay_buffer_starting: Record<never, never>;
  /** The replay buffer is filling. */
  replay_buffer_started: Record<never, never>;
  /** The replay buffer has been asked to stop. */
  replay_buffer_stopping: Record<never, never>;
  /** The replay buffer has stopped, or could not start. */
  replay_buffer_stopped: OutputOutcome;
  /** Studio mode has been turned on. */
  studio_mode_enabled: Record<never, never>;
  /** Studio mode has been turned off. */
  studio_mode_disabled: Record<never, never>;
  /** Another scene is in the preview. */
  preview_scene_changed: Record<never, never>;
  /** The old collection's sources have been removed: release any that are left. */
  scene_collection_cleanup: Record<never, never>;
  /** The collection and all scripts have been loaded. */
  finished_loading: Record<never, never>;
  /** The recording has been paused. */
  recording_paused: Record<never, never>;
  /** The recording has been resumed. */
  recording_unpaused: Record<never, never>;
  /** Transitions have a new duration. */
  transition_duration_changed: Record<never, never>;
  /** A replay is whole. */
  replay_buffer_saved: { path: string };
  /** The T-bar has been moved. */
  tbar_value_changed: Record<never, never>;
  /** The scene collection is about to be replaced. */
  scene_collection_changing: Record<never, never>;
  /** The profile is about to be replaced. */
  profile_changing: Record<never, never>;
  /** Scripts are about to be unloaded. */
  scripting_shutdown: Record<never, never>;
  /** A screenshot is whole. */
  screenshot_taken: { path: string };
}

/** The name of an event of the front end. */
export type FrontendEvent = keyof FrontendEvents;

/** Sends an event of the front end. */
export type Emit = <Name extends FrontendEvent>(name: Name, parameters?: FrontendEvents[Name]) => void;

/** An event's place here is its number in OBS. Some are never sent. */
export const FRONTEND_EVENTS: readonly string[] = [
  "streaming_starting",
  "streaming_started",
  "streaming_stopping",
  "streaming_stopped",
  "recording_starting",
  "recording_started",
  "recording_stopping",
  "recording_stopped",
  "scene_changed",
  "scene_list_changed",
  "transition_changed",
  "transition_stopped",
  "transition_list_changed",
  "scene_collection_changed",
  "scene_collection_list_changed",
  "profile_changed",
  "profile_list_changed",
  "exit",
  "replay_buffer_starting",
  "replay_buffer_started",
  "replay_buffer_stopping",
  "replay_buffer_stopped",
  "studio_mode_enabled",
  "studio_mode_disabled",
  "preview_scene_changed",
  "scene_collection_cleanup",
  "finished_loading",
  "recording_paused",
  "recording_unpaused",
  "transition_duration_changed",
  "replay_buffer_saved",
  "virtualcam_started",
  "virtualcam_stopped",
  "tbar_value_changed",
  "scene_collection_changing",
  "profile_changing",
  "scripting_shutdown",
  "profile_renamed",
  "scene_collection_renamed",
  "theme_changed",
  "screenshot_taken",
];
