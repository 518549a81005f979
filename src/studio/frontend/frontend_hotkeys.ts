import type { Hotkeys } from "../../core/hotkeys/hotkeys.ts";
import type { Frontend } from "./frontend.ts";

/** Registers the hotkeys of OBS's window, under OBS's names. */
export function addFrontendHotkeys(frontend: Frontend, hotkeys: Hotkeys): void {
  const { recording, streaming, replayBuffer, desk } = frontend;
  const add = (name: string, description: string, action: () => unknown): unknown =>
    hotkeys.register(name, (pressed) => pressed && action(), { description });
  const slots = [["Streaming", streaming], ["Recording", recording], ["ReplayBuffer", replayBuffer]] as const;
  for (const [name, slot] of slots) {
    add(`OBSBasic.Start${name}`, `Start the ${slot.noun}`, () => slot.state === "stopped" && slot.request());
    add(`OBSBasic.Stop${name}`, `Stop the ${slot.noun}`, () => slot.stop());
  }
  add("OBSBasic.PauseRecording", "Pause the recording", () => recording.running?.pause());
  add("OBSBasic.UnpauseRecording", "Resume the recording", () => recording.running?.resume());
  add("OBSBasic.SplitFile", "Split the recording", () => recording.running?.split());
  add("ReplayBuffer.Save", "Save a replay", () => void replayBuffer.running?.output.procedures.call("save"));
  add("OBSBasic.Transition", "Put the preview on air", () => void (desk.studioMode && desk.take()));
  add("OBSBasic.Screenshot", "Take a screenshot", () => frontend.screenshot());
}
