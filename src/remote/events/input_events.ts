import type { Source } from "../../core/source/source.ts";
import { describeTracks, describeVolume, identity } from "../descriptions.ts";
import { MEDIA_ACTIONS, MONITOR_TYPES } from "../names.ts";
import type { Emit } from "./events.ts";

/** Sends the events of one input and of its media. */
export function watchInput(input: Source, emit: Emit): void {
  const send: Emit = (intent, type, data) => emit(intent, type, { ...identity("input", input), ...data });
  const changed = (what: string, data: object): void => send("Inputs", `Input${what}Changed`, data);

  input.on("rename", ({ prev_name }) => changed("Name", { oldInputName: prev_name }));
  input.on("update", () => changed("Settings", { inputSettings: input.settings.toObject() }));
  input.on("mute", ({ muted }) => changed("MuteState", { inputMuted: muted }));
  input.on("volume", ({ volume }) => changed("Volume", describeVolume(volume)));
  input.on("audio_balance", ({ balance }) => changed("AudioBalance", { inputAudioBalance: balance }));
  input.on("audio_sync", ({ offset }) => changed("AudioSyncOffset", { inputAudioSyncOffset: offset / 1e6 }));
  input.on(
    "audio_mixers",
    ({ mixers }) => changed("AudioTracks", { inputAudioTracks: describeTracks(mixers) }),
  );
  input.on(
    "audio_monitoring",
    ({ type }) => changed("AudioMonitorType", { monitorType: MONITOR_TYPES[type] }),
  );

  for (const [signal, videoActive] of [["activate", true], ["deactivate", false]] as const) {
    input.on(signal, () => send("InputActiveStateChanged", "InputActiveStateChanged", { videoActive }));
  }
  for (const [signal, videoShowing] of [["show", true], ["hide", false]] as const) {
    input.on(signal, () => send("InputShowStateChanged", "InputShowStateChanged", { videoShowing }));
  }

  input.on("media_started", () => send("MediaInputs", "MediaInputPlaybackStarted"));
  input.on("media_ended", () => send("MediaInputs", "MediaInputPlaybackEnded"));
  for (const { signal, name } of MEDIA_ACTIONS) {
    input.on(signal, () => send("MediaInputs", "MediaInputActionTriggered", { mediaAction: name }));
  }
}
