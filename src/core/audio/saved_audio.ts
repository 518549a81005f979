import type { Settings } from "../../data/settings.ts";
import type { SourceAudio } from "./source_audio.ts";

/** Writes a source's audio state under the keys that OBS uses. */
export function saveAudio(audio: SourceAudio, saved: Settings): void {
  saved.setInt("mixers", audio.mixers);
  saved.setInt("sync", audio.syncOffset);
  saved.setDouble("volume", audio.volume);
  saved.setDouble("balance", audio.balance);
  saved.setBool("muted", audio.muted);
  saved.setBool("push-to-mute", audio.pushToMute.enabled);
  saved.setInt("push-to-mute-delay", audio.pushToMute.delay);
  saved.setBool("push-to-talk", audio.pushToTalk.enabled);
  saved.setInt("push-to-talk-delay", audio.pushToTalk.delay);
  saved.setInt("monitoring_type", audio.monitoring);
}

/** Reads what `saveAudio` or OBS wrote. A value that is missing or out of range leaves things as they are. */
export function loadAudio(audio: SourceAudio, saved: Settings): void {
  if (saved.has("volume")) audio.volume = saved.getDouble("volume");
  if (saved.has("balance")) audio.balance = saved.getDouble("balance");
  if (saved.has("sync")) audio.syncOffset = saved.getInt("sync");
  if (saved.has("mixers")) audio.mixers = saved.getInt("mixers");
  if (saved.has("muted")) audio.muted = saved.getBool("muted");
  for (
    const [name, key] of [["push-to-mute", audio.pushToMute], ["push-to-talk", audio.pushToTalk]] as const
  ) {
    if (saved.has(name)) key.enabled = saved.getBool(name);
    if (saved.has(`${name}-delay`)) key.delay = Math.max(0, saved.getInt(`${name}-delay`));
  }
  const monitoring = saved.getInt("monitoring_type");
  if (saved.has("monitoring_type") && [0, 1, 2].includes(monitoring)) audio.monitoring = monitoring;
}
