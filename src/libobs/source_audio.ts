import type { AudioData, SourceSound } from "../audio/audio_format.ts";
import type { Source } from "../core/source/source.ts";
import { accepted, usable } from "./handle.ts";

export * from "../core/audio/monitoring_type.ts";

/** Hears a source's sound after its filters and before its volume. */
export type AudioCaptureCallback = (source: Source, audio: AudioData, muted: boolean) => unknown;

/** Sets the source's volume, as a multiplier. Signals `volume`. */
export function obs_source_set_volume(source: Source | null, volume: number): void {
  if (usable(source)) accepted(() => source.audio.volume = volume);
}

/** The source's volume, as a multiplier. */
export function obs_source_get_volume(source: Source | null): number {
  return usable(source) ? source.audio.volume : 0;
}

/** Mutes or unmutes the source. Signals `mute`. */
export function obs_source_set_muted(source: Source | null, muted: boolean): void {
  if (usable(source)) source.audio.muted = muted;
}

/** Whether the source is muted. */
export function obs_source_muted(source: Source | null): boolean {
  return usable(source) ? source.audio.muted : false;
}

/** Sets the balance, from 0 for left to 1 for right. Signals `audio_balance`. */
export function obs_source_set_balance_value(source: Source | null, balance: number): void {
  if (usable(source)) accepted(() => source.audio.balance = balance);
}

/** The balance, from 0 for left to 1 for right. */
export function obs_source_get_balance_value(source: Source | null): number {
  return usable(source) ? source.audio.balance : 0.5;
}

/** Delays the sound against the picture, in nanoseconds. Signals `audio_sync`. */
export function obs_source_set_sync_offset(source: Source | null, offset: number): void {
  if (usable(source)) accepted(() => source.audio.syncOffset = offset);
}

/** By how many nanoseconds the sound is delayed against the picture. */
export function obs_source_get_sync_offset(source: Source | null): number {
  return usable(source) ? source.audio.syncOffset : 0;
}

/** Chooses the mixes that the source is in, a bit for each. Signals `audio_mixers`. */
export function obs_source_set_audio_mixers(source: Source | null, mixers: number): void {
  if (usable(source)) source.audio.mixers = mixers;
}

/** The mixes that the source is in, a bit for each. */
export function obs_source_get_audio_mixers(source: Source | null): number {
  return usable(source) ? source.audio.mixers : 0;
}

/** Chooses an `OBS_MONITORING_TYPE_*`. Signals `audio_monitoring`. */
export function obs_source_set_monitoring_type(source: Source | null, type: number): void {
  if (usable(source)) accepted(() => source.audio.monitoring = type);
}

/** The source's `OBS_MONITORING_TYPE_*`. */
export function obs_source_get_monitoring_type(source: Source | null): number {
  return usable(source) ? source.audio.monitoring : 0;
}

/** Says whether the source has sound at present. Signals `audio_activate` or `audio_deactivate`. */
export function obs_source_set_audio_active(source: Source | null, active: boolean): void {
  if (usable(source)) source.audio.active = active;
}

/** Whether the source says that it has sound at present. */
export function obs_source_audio_active(source: Source | null): boolean {
  return usable(source) ? source.audio.active : false;
}

/** The `SPEAKERS_*` of the sound that the source last handed over. */
export function obs_source_get_speaker_layout(source: Source | null): number {
  return usable(source) ? source.audio.speakers : 0;
}

/** Turns push to mute on or off. Signals `push_to_mute_changed`. */
export function obs_source_enable_push_to_mute(source: Source | null, enabled: boolean): void {
  if (usable(source)) source.audio.pushToMute.enabled = enabled;
}

/** Whether push to mute is on. */
export function obs_source_push_to_mute_enabled(source: Source | null): boolean {
  return usable(source) ? source.audio.pushToMute.enabled : false;
}

/** Sets for how many milliseconds the key to mute acts after it is let go. Signals `push_to_mute_delay`. */
export function obs_source_set_push_to_mute_delay(source: Source | null, delay: number): void {
  if (usable(source)) accepted(() => source.audio.pushToMute.delay = delay);
}

/** For how many milliseconds the key to mute acts after it is let go. */
export function obs_source_get_push_to_mute_delay(source: Source | null): number {
  return usable(source) ? source.audio.pushToMute.delay : 0;
}

/** Turns push to talk on or off. Signals `push_to_talk_changed`. */
export function obs_source_enable_push_to_talk(source: Source | null, enabled: boolean): void {
  if (usable(source)) source.audio.pushToTalk.enabled = enabled;
}

/** Whether push to talk is on. */
export function obs_source_push_to_talk_enabled(source: Source | null): boolean {
  return usable(source) ? source.audio.pushToTalk.enabled : false;
}

/** Sets for how many milliseconds the key to talk acts after it is let go. Signals `push_to_talk_delay`. */
export function obs_source_set_push_to_talk_delay(source: Source | null, delay: number): void {
  if (usable(source)) accepted(() => source.audio.pushToTalk.delay = delay);
}

/** For how many milliseconds the key to talk acts after it is let go. */
export function obs_source_get_push_to_talk_delay(source: Source | null): number {
  return usable(source) ? source.audio.pushToTalk.delay : 0;
}

/** Hands over sound of any format, rate and layout. It is copied. */
export function obs_source_output_audio(source: Source | null, audio: SourceSound | null): void {
  if (usable(source) && usable(audio)) accepted(() => source.audio.output(audio));
}

/** Calls `callback` with each block of the source's sound. */
export function obs_source_add_audio_capture_callback(
  source: Source | null,
  callback: AudioCaptureCallback,
): void {
  if (usable(source)) source.audio.capture((audio, muted) => callback(source, audio, muted), callback);
}

/** Ends the calls that `obs_source_add_audio_capture_callback` began. */
export function obs_source_remove_audio_capture_callback(
  source: Source | null,
  callback: AudioCaptureCallback,
): void {
  if (usable(source)) source.audio.stopCapture(callback);
}
