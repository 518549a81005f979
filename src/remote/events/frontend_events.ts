import type { Frontend } from "../../studio/frontend/frontend.ts";
import type { Studio } from "../../studio/studio.ts";
import { describeScenes, identity } from "../descriptions.ts";
import type { Emit } from "./events.ts";

/** Sends the events of the desk, the collections, the profiles and the front end's outputs. */
export function watchFrontend({ frontend, canvas }: Studio, emit: Emit): void {
  const { desk, transitions, collections, profiles } = frontend;
  const relay = (
    name: Parameters<Frontend["on"]>[0],
    intent: Parameters<Emit>[0],
    type: string,
    data: () => object,
  ) => frontend.on(name, () => emit(intent, type, data()));

  relay("scene_changed", "Scenes", "CurrentProgramSceneChanged", () => identity("scene", desk.program));
  relay(
    "preview_scene_changed",
    "Scenes",
    "CurrentPreviewSceneChanged",
    () => identity("scene", desk.preview),
  );
  relay("scene_list_changed", "Scenes", "SceneListChanged", () => ({ scenes: describeScenes(canvas) }));
  for (const name of ["studio_mode_enabled", "studio_mode_disabled"] as const) {
    relay(name, "Ui", "StudioModeStateChanged", () => ({ studioModeEnabled: desk.studioMode }));
  }
  frontend.on("screenshot_taken", ({ path }) => emit("Ui", "ScreenshotSaved", { savedScreenshotPath: path }));

  const transition = (): object => identity("transition", transitions.current);
  const duration = (): object => ({ transitionDuration: transitions.duration });
  relay("transition_changed", "Transitions", "CurrentSceneTransitionChanged", transition);
  relay("transition_duration_changed", "Transitions", "CurrentSceneTransitionDurationChanged", duration);

  const collection = (): object => ({ sceneCollectionName: collections.currentName });
  const allCollections = (): object => ({ sceneCollections: collections.names });
  relay("scene_collection_changing", "Config", "CurrentSceneCollectionChanging", collection);
  relay("scene_collection_changed", "Config", "CurrentSceneCollectionChanged", collection);
  relay("scene_collection_list_changed", "Config", "SceneCollectionListChanged", allCollections);

  const profile = (): object => ({ profileName: profiles.current.name });
  relay("profile_changing", "Config", "CurrentProfileChanging", profile);
  relay("profile_changed", "Config", "CurrentProfileChanged", profile);
  relay("profile_list_changed", "Config", "ProfileListChanged", () => ({ profiles: profiles.names }));

  watchOutputs(frontend, emit);
}

function watchOutputs(frontend: Frontend, emit: Emit): void {
  const send = (kind: string, state: string, more?: object): void =>
    emit("Outputs", `${kind}StateChanged`, {
      outputActive: ["started", "resumed", "reconnected"].includes(state),
      outputState: `OBS_WEBSOCKET_OUTPUT_${state.toUpperCase()}`,
      ...more,
    });

  // After a start that failed, the last recording is an older one.
  let recorded = frontend.recording.active;
  frontend.on("recording_starting", () => recorded = false);
  frontend.on("recording_started", () => recorded = true);
  for (const state of ["starting", "started", "stopping", "stopped"] as const) {
    const path = (): string | null => recorded && state.endsWith("ed") ? frontend.lastRecording : null;
    frontend.on(`recording_${state}`, () => send("Record", state, { outputPath: path() }));
    frontend.on(`streaming_${state}`, () => send("Stream", state));
    frontend.on(`replay_buffer_${state}`, () => send("ReplayBuffer", state));
  }
  frontend.on("recording_paused", () => send("Record", "paused", { outputPath: null }));
  frontend.on("recording_unpaused", () => send("Record", "resumed", { outputPath: null }));
  frontend.on(
    "replay_buffer_saved",
    ({ path }) => emit("Outputs", "ReplayBufferSaved", { savedReplayPath: path }),
  );

  const watchRecording = (): void =>
    void frontend.recording.running?.on(
      "file_changed",
      ({ next_file }) => emit("Outputs", "RecordFileChanged", { newOutputPath: next_file }),
    );
  const watchStream = (): void => {
    frontend.streaming.running?.on("reconnect", () => send("Stream", "reconnecting"));
    frontend.streaming.running?.on("reconnect_success", () => send("Stream", "reconnected"));
  };
  watchRecording();
  watchStream();
  frontend.on("recording_started", watchRecording);
  frontend.on("streaming_started", watchStream);
}
