import type { WeakHandle } from "../base/ref_counted.ts";
import type { Mixer } from "../core/audio/mixer.ts";
import { Encoder } from "../core/encoder/encoder.ts";
import { core } from "../core/running.ts";
import type { VideoFeed } from "../core/video_feed.ts";
import type { SignalHandler } from "../callback/signal_handler.ts";
import type { ProcHandler } from "../callback/proc_handler.ts";
import type { Properties } from "../data/properties.ts";
import type { Settings } from "../data/settings.ts";
import { OBS_ENCODER_AUDIO } from "../media/packet.ts";
import { accepted, enumerate, orElse, usable } from "./handle.ts";

/** Makes an encoder of pictures, which needs `obs_encoder_set_video`. Null if its type does not work here. */
export function obs_video_encoder_create(
  id: string,
  name: string,
  settings: Settings | null = null,
  _hotkeys: Settings | null = null,
): Encoder | null {
  const encoder = orElse(null, () => Encoder.video(id, name, settings));
  if (encoder) encoder.video = null;
  return encoder;
}

/** Makes an encoder of one mix, which needs `obs_encoder_set_audio`. Null if its type does not work here. */
export function obs_audio_encoder_create(
  id: string,
  name: string,
  settings: Settings | null = null,
  mix = 0,
  _hotkeys: Settings | null = null,
): Encoder | null {
  const encoder = orElse(null, () => Encoder.audio(id, name, settings, mix));
  if (encoder) encoder.audio = null;
  return encoder;
}

/** Adds a reference. */
export function obs_encoder_addref(encoder: Encoder | null): void {
  encoder?.ref();
}

/** A new reference, or null if the encoder is gone. */
export function obs_encoder_get_ref(encoder: Encoder | null): Encoder | null {
  return encoder?.alive ? encoder.ref() : null;
}

/** Gives a reference back. */
export function obs_encoder_release(encoder: Encoder | null): void {
  encoder?.release();
}

/** A handle that does not keep the encoder alive. */
export function obs_encoder_get_weak_encoder(encoder: Encoder | null): WeakHandle<Encoder> | null {
  return usable(encoder) ? encoder.weak() : null;
}

/** A new reference from a weak one, or null if the encoder is gone. */
export function obs_weak_encoder_get_encoder(weak: WeakHandle<Encoder> | null): Encoder | null {
  return weak?.upgrade() ?? null;
}

/** Does nothing: weak handles are garbage-collected. */
export function obs_weak_encoder_addref(_weak: WeakHandle<Encoder> | null): void {}

/** Does nothing: weak handles are garbage-collected. */
export function obs_weak_encoder_release(_weak: WeakHandle<Encoder> | null): void {}

/** A new reference to the encoder of that name, or null. */
export function obs_get_encoder_by_name(name: string): Encoder | null {
  return obs_encoder_get_ref(core().encoders.find(name) ?? null);
}

/** Hands each encoder to `callback` until it returns false. Without one, returns new references to all. */
export function obs_enum_encoders(callback?: (encoder: Encoder) => boolean | void): Encoder[] {
  return enumerate(core().encoders, callback);
}

/** Renames it. A name that is taken gets a number. */
export function obs_encoder_set_name(encoder: Encoder | null, name: string): void {
  if (usable(encoder)) encoder.name = name;
}

/** Its name. */
export function obs_encoder_get_name(encoder: Encoder | null): string | null {
  return usable(encoder) ? encoder.name : null;
}

/** The id of its type. */
export function obs_encoder_get_id(encoder: Encoder | null): string | null {
  return usable(encoder) ? encoder.id : null;
}

/** What it makes, such as "h264". */
export function obs_encoder_get_codec(encoder: Encoder | null): string | null {
  return usable(encoder) ? encoder.codec : null;
}

/** `OBS_ENCODER_VIDEO` or `OBS_ENCODER_AUDIO`. */
export function obs_encoder_get_type(encoder: Encoder | null): number {
  return usable(encoder) ? encoder.info.type : OBS_ENCODER_AUDIO;
}

/** The default settings of its type. */
export function obs_encoder_get_defaults(encoder: Encoder | null): Settings | null {
  return usable(encoder) ? encoder.settings.defaults() : null;
}

/** Describes its settings, or null if its type does not. */
export function obs_encoder_properties(encoder: Encoder | null): Properties | null {
  return usable(encoder) ? encoder.properties() : null;
}

/** Changes some settings. While it runs, they reach it before the next frame. */
export function obs_encoder_update(encoder: Encoder | null, settings: Settings | null): void {
  if (usable(encoder)) accepted(() => encoder.update(settings));
}

/** Its settings themselves, not a copy. */
export function obs_encoder_get_settings(encoder: Encoder | null): Settings | null {
  return usable(encoder) ? encoder.settings : null;
}

/** Its signals. It has only those that its type declares. */
export function obs_encoder_get_signal_handler(
  encoder: Encoder | null,
): SignalHandler<Record<never, never>> | null {
  return usable(encoder) ? encoder.signals : null;
}

/** The procedures that its type offers. */
export function obs_encoder_get_proc_handler(encoder: Encoder | null): ProcHandler | null {
  return usable(encoder) ? encoder.procedures : null;
}

/** Sets the frames that it encodes, unless it is running. */
export function obs_encoder_set_video(encoder: Encoder | null, video: VideoFeed | null): void {
  if (usable(encoder)) accepted(() => encoder.video = video);
}

/** Sets the mixer whose sound it encodes, unless it is running. */
export function obs_encoder_set_audio(encoder: Encoder | null, audio: Mixer | null): void {
  if (usable(encoder)) accepted(() => encoder.audio = audio);
}

/** The frames that it encodes, if any. */
export function obs_encoder_video(encoder: Encoder | null): VideoFeed | null {
  return usable(encoder) ? encoder.video : null;
}

/** The same as `obs_encoder_video`, for an encoder always takes every frame. */
export function obs_encoder_parent_video(encoder: Encoder | null): VideoFeed | null {
  return usable(encoder) ? encoder.video : null;
}

/** The mixer whose sound it encodes, if any. */
export function obs_encoder_audio(encoder: Encoder | null): Mixer | null {
  return usable(encoder) ? encoder.audio : null;
}

/** Whether an output is using it. */
export function obs_encoder_active(encoder: Encoder | null): boolean {
  return usable(encoder) ? encoder.active : false;
}
