import { FRONTEND_EVENTS } from "../studio/frontend/frontend_events.ts";
import { Studio } from "../studio/studio.ts";

/** The stream is connecting. */
export const OBS_FRONTEND_EVENT_STREAMING_STARTING = 0;
/** The stream has connected. */
export const OBS_FRONTEND_EVENT_STREAMING_STARTED = 1;
/** The stream has been asked to stop. */
export const OBS_FRONTEND_EVENT_STREAMING_STOPPING = 2;
/** The stream has stopped, or could not start. */
export const OBS_FRONTEND_EVENT_STREAMING_STOPPED = 3;
/** The recording is starting. */
export const OBS_FRONTEND_EVENT_RECORDING_STARTING = 4;
/** The recording is being written. */
export const OBS_FRONTEND_EVENT_RECORDING_STARTED = 5;
/** The recording has been asked to stop. */
export const OBS_FRONTEND_EVENT_RECORDING_STOPPING = 6;
/** The recording's file is whole, or it could not start. */
export const OBS_FRONTEND_EVENT_RECORDING_STOPPED = 7;
/** Another scene has arrived on air. */
export const OBS_FRONTEND_EVENT_SCENE_CHANGED = 8;
/** A scene has been made, removed or renamed. */
export const OBS_FRONTEND_EVENT_SCENE_LIST_CHANGED = 9;
/** Another transition has been chosen. */
export const OBS_FRONTEND_EVENT_TRANSITION_CHANGED = 10;
/** A transition is over. */
export const OBS_FRONTEND_EVENT_TRANSITION_STOPPED = 11;
/** A transition has been added or removed. */
export const OBS_FRONTEND_EVENT_TRANSITION_LIST_CHANGED = 12;
/** Another scene collection has been loaded. */
export const OBS_FRONTEND_EVENT_SCENE_COLLECTION_CHANGED = 13;
/** A scene collection has been added. */
export const OBS_FRONTEND_EVENT_SCENE_COLLECTION_LIST_CHANGED = 14;
/** Another profile has been loaded. */
export const OBS_FRONTEND_EVENT_PROFILE_CHANGED = 15;
/** A profile has been added or deleted. */
export const OBS_FRONTEND_EVENT_PROFILE_LIST_CHANGED = 16;
/** The show is ending. Scripts are unloaded next. */
export const OBS_FRONTEND_EVENT_EXIT = 17;
/** The replay buffer is starting. */
export const OBS_FRONTEND_EVENT_REPLAY_BUFFER_STARTING = 18;
/** The replay buffer is filling. */
export const OBS_FRONTEND_EVENT_REPLAY_BUFFER_STARTED = 19;
/** The replay buffer has been asked to stop. */
export const OBS_FRONTEND_EVENT_REPLAY_BUFFER_STOPPING = 20;
/** The replay buffer has stopped, or could not start. */
export const OBS_FRONTEND_EVENT_REPLAY_BUFFER_STOPPED = 21;
/** Studio mode has been turned on. */
export const OBS_FRONTEND_EVENT_STUDIO_MODE_ENABLED = 22;
/** Studio mode has been turned off. */
export const OBS_FRONTEND_EVENT_STUDIO_MODE_DISABLED = 23;
/** Another scene is in the preview. */
export const OBS_FRONTEND_EVENT_PREVIEW_SCENE_CHANGED = 24;
/** The old collection's sources have been removed: release any that are left. */
export const OBS_FRONTEND_EVENT_SCENE_COLLECTION_CLEANUP = 25;
/** The collection and all scripts have been loaded. */
export const OBS_FRONTEND_EVENT_FINISHED_LOADING = 26;
/** The recording has been paused. */
export const OBS_FRONTEND_EVENT_RECORDING_PAUSED = 27;
/** The recording has been resumed. */
export const OBS_FRONTEND_EVENT_RECORDING_UNPAUSED = 28;
/** Transitions have a new duration. */
export const OBS_FRONTEND_EVENT_TRANSITION_DURATION_CHANGED = 29;
/** A replay is whole. */
export const OBS_FRONTEND_EVENT_REPLAY_BUFFER_SAVED = 30;
/** Never sent. */
export const OBS_FRONTEND_EVENT_VIRTUALCAM_STARTED = 31;
/** Never sent. */
export const OBS_FRONTEND_EVENT_VIRTUALCAM_STOPPED = 32;
/** The T-bar has been moved. */
export const OBS_FRONTEND_EVENT_TBAR_VALUE_CHANGED = 33;
/** The scene collection is about to be replaced. */
export const OBS_FRONTEND_EVENT_SCENE_COLLECTION_CHANGING = 34;
/** The profile is about to be replaced. */
export const OBS_FRONTEND_EVENT_PROFILE_CHANGING = 35;
/** Scripts are about to be unloaded. */
export const OBS_FRONTEND_EVENT_SCRIPTING_SHUTDOWN = 36;
/** Never sent. */
export const OBS_FRONTEND_EVENT_PROFILE_RENAMED = 37;
/** Never sent. */
export const OBS_FRONTEND_EVENT_SCENE_COLLECTION_RENAMED = 38;
/** Never sent. */
export const OBS_FRONTEND_EVENT_THEME_CHANGED = 39;
/** A screenshot is whole. */
export const OBS_FRONTEND_EVENT_SCREENSHOT_TAKEN = 40;

/** Calls `callback` with each `OBS_FRONTEND_EVENT_*`. */
export function obs_frontend_add_event_callback(callback: (event: number) => unknown): void {
  Studio.current.frontend.listeners.add((name) => callback(FRONTEND_EVENTS.indexOf(name)), callback);
}

/** Removes an event callback. */
export function obs_frontend_remove_event_callback(callback: (event: number) => unknown): void {
  Studio.current.frontend.listeners.remove(callback);
}
