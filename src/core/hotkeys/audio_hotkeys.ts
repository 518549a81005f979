import { Owner } from "../../base/owner.ts";
import { core } from "../running.ts";
import type { Source } from "../source/source.ts";
import { OBS_SOURCE_AUDIO, OBS_SOURCE_TYPE_INPUT } from "../source/source_flags.ts";
import { switchListeners } from "./one_action.ts";

/** Gives an input with sound the four hotkeys that it has in OBS, unless it has them. */
export function addAudioHotkeys(source: Source): void {
  const { hotkeys } = core();
  const audible = source.type === OBS_SOURCE_TYPE_INPUT && source.outputFlags & OBS_SOURCE_AUDIO;
  if (!audible || source.private || hotkeys.find("libobs.mute", source)) return;
  const { audio } = source;
  const muting = switchListeners(() => audio.muted, (muted) => audio.muted = muted);
  const add = (name: string, description: string, listener: (pressed: boolean) => unknown): unknown =>
    Owner.run(undefined, () => hotkeys.register(`libobs.${name}`, listener, { description, source }));
  add("mute", "Mute", muting.on);
  add("unmute", "Unmute", muting.off);
  add("push-to-mute", "Push to mute", (pressed) => audio.pushToMute.pressed = pressed);
  add("push-to-talk", "Push to talk", (pressed) => audio.pushToTalk.pressed = pressed);
}
