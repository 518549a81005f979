import type { AudioShape } from "../audio/audio_format.ts";
import type { Mixer } from "../core/audio/mixer.ts";
import type { Encoder } from "../core/encoder/encoder.ts";
import type { Output } from "../core/output/output.ts";
import type { Service } from "../core/service/service.ts";
import { conversionOf, type VideoScaleInfo } from "../core/video_conversion.ts";
import type { VideoFeed } from "../core/video_feed.ts";
import { accepted, usable } from "./handle.ts";

/** Sets where a raw output's pictures and sound come from. */
export function obs_output_set_media(
  output: Output | null,
  video: VideoFeed | null,
  audio: Mixer | null,
): void {
  if (usable(output)) [output.media.video, output.media.audio] = [video, audio];
}

/** Where its pictures come from. */
export function obs_output_video(output: Output | null): VideoFeed | null {
  return usable(output) ? output.media.video : null;
}

/** Where its sound comes from. */
export function obs_output_audio(output: Output | null): Mixer | null {
  return usable(output) ? output.media.audio : null;
}

/** Has a raw output take this mix alone. */
export function obs_output_set_mixer(output: Output | null, mix: number): void {
  if (usable(output)) output.media.mixers = 1 << mix;
}

/** The first mix that a raw output takes. */
export function obs_output_get_mixer(output: Output | null): number {
  return usable(output) ? output.media.mixes[0] ?? 0 : 0;
}

/** Sets the mixes that a raw output takes, a bit for each. */
export function obs_output_set_mixers(output: Output | null, mixers: number): void {
  if (usable(output)) output.media.mixers = mixers;
}

/** The mixes that a raw output takes, a bit for each. */
export function obs_output_get_mixers(output: Output | null): number {
  return usable(output) ? output.media.mixers : 0;
}

/** Sets the encoder of its pictures. */
export function obs_output_set_video_encoder(output: Output | null, encoder: Encoder | null): void {
  if (usable(output)) accepted(() => output.media.videoEncoder = encoder);
}

/** Sets the encoder of an audio track. */
export function obs_output_set_audio_encoder(
  output: Output | null,
  encoder: Encoder | null,
  track = 0,
): void {
  if (usable(output)) accepted(() => output.media.setAudioEncoder(encoder, track));
}

/** The encoder of its pictures, without a new reference. */
export function obs_output_get_video_encoder(output: Output | null): Encoder | null {
  return usable(output) ? output.media.videoEncoder : null;
}

/** The encoder of an audio track, without a new reference. */
export function obs_output_get_audio_encoder(output: Output | null, track = 0): Encoder | null {
  return usable(output) ? output.media.audioEncoders[track] ?? null : null;
}

/** Sets where it streams to. */
export function obs_output_set_service(output: Output | null, service: Service | null): void {
  if (usable(output)) accepted(() => output.service = service);
}

/** Where it streams to, without a new reference. */
export function obs_output_get_service(output: Output | null): Service | null {
  return usable(output) ? output.service : null;
}

/** Has its pictures scaled, by its encoder if it has one. 0 by 0 ends that. */
export function obs_output_set_preferred_size(output: Output | null, width: number, height: number): void {
  if (usable(output)) {
    accepted(() => output.media.preferredSize = width > 0 && height > 0 ? { width, height } : null);
  }
}

/** The width of its pictures. */
export function obs_output_get_width(output: Output | null): number {
  return usable(output) ? output.media.size.width : 0;
}

/** The height of its pictures. */
export function obs_output_get_height(output: Output | null): number {
  return usable(output) ? output.media.size.height : 0;
}

/** For a raw type: how it wants its pictures. */
export function obs_output_set_video_conversion(
  output: Output | null,
  conversion: Partial<VideoScaleInfo> | null,
): void {
  if (!usable(output) || !usable(output.media.video)) return;
  const { media } = output;
  const shape = { ...output.media.video.shape, ...media.preferredSize };
  accepted(() => media.videoConversion = conversionOf(conversion, shape));
}

/** For a raw type: how it wants its sound. */
export function obs_output_set_audio_conversion(
  output: Output | null,
  conversion: Partial<AudioShape> | null,
): void {
  if (usable(output)) output.media.audioConversion = { ...conversion };
}
