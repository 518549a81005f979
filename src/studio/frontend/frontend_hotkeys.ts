import type { Hotkeys } from "../../core/hotkeys/hotkeys.ts";
import { switchListeners } from "../../core/hotkeys/one_action.ts";
import type { Frontend } from "./frontend.ts";

/** Registers the hotkeys of OBS's window, under OBS's names. */
export function addFrontendHotkeys(frontend: Frontend, hotkeys: Hotkeys): void {
  const { recording, streaming, replayBuffer, desk } = frontend;
  const add = (name: string, description: string, action: () => unknown): unknown =>
    hotkeys.register(name, (pressed) => pressed && action(), { description });
  const slots = [["Streaming", streaming], ["Recording", recording], ["ReplayBuffer", replayBuffer]] as const;
  for (const [name, slot] of slots) {
    const { on, off } = switchListeners(
      () => slot.state !== "stopped",
      (on) => on ? slot.request() : slot.stop(),
    );
    hotkeys.register(`OBSBasic.Start${name}`, on, { description: `Start the ${slot.noun}` });
    hotkeys.register(`OBSBasic.Stop${name}`, off, { description: `Stop the ${slot.noun}` });
  }
  const pausing = switchListeners(
    () => recording.running?.paused ?? false,
    (paused) => recording.running?.[paused ? "pause" : "resume"](),
  );
  hotkeys.register("OBSBasic.PauseRecording", pausing.on, { description: "Pause the recording" });
  hotkeys.register("OBSBasic.UnpauseRecording", pausing.off, { description: "Resume the recording" });
  add("OBSBasic.SplitFile", "Split the recording", () => recording.running?.split());
  add("ReplayBuffer.Save", "Save a replay", () => void replayBuffer.running?.output.procedures.call("save"));
  add("OBSBasic.Transition", "Put the preview on air", () => void (desk.studioMode && desk.take()));
  add("OBSBasic.Screenshot", "Take a screenshot", () => frontend.screenshot());
}
