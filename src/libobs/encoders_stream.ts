import type { Encoder } from "../core/encoder/encoder.ts";
import type { encoder_packet, obs_encoder_roi } from "../media/packet.ts";
import { VIDEO_FORMAT_NONE } from "../media/video_format.ts";
import { accepted, filled, usable } from "./handle.ts";

/** Scales the frames to a size, unless it is running. Zeros turn that off. */
export function obs_encoder_set_scaled_size(encoder: Encoder | null, width: number, height: number): void {
  if (usable(encoder)) accepted(() => encoder.scaledSize = width && height ? { width, height } : null);
}

/** Whether a scaled size is set. */
export function obs_encoder_scaling_enabled(encoder: Encoder | null): boolean {
  return usable(encoder) ? encoder.scaledSize !== null : false;
}

/** The width of the encoded picture. */
export function obs_encoder_get_width(encoder: Encoder | null): number {
  return usable(encoder) ? encoder.width : 0;
}

/** The height of the encoded picture. */
export function obs_encoder_get_height(encoder: Encoder | null): number {
  return usable(encoder) ? encoder.height : 0;
}

/** The rate of the encoded sound. */
export function obs_encoder_get_sample_rate(encoder: Encoder | null): number {
  return usable(encoder) ? encoder.sampleRate : 0;
}

/** Samples in each packet, while it runs. */
export function obs_encoder_get_frame_size(encoder: Encoder | null): number {
  return usable(encoder) ? encoder.frameSize : 0;
}

/** Has frames converted to a `VIDEO_FORMAT_*` from the next start, if the type takes it. */
export function obs_encoder_set_preferred_video_format(encoder: Encoder | null, format: number): void {
  if (usable(encoder)) accepted(() => encoder.preferredFormat = format);
}

/** The `VIDEO_FORMAT_*` that was asked for. */
export function obs_encoder_get_preferred_video_format(encoder: Encoder | null): number {
  return usable(encoder) ? encoder.preferredFormat : VIDEO_FORMAT_NONE;
}

/** The stream's headers, or null unless it runs and has some. */
export function obs_encoder_get_extra_data(encoder: Encoder | null): Uint8Array | null {
  return usable(encoder) ? encoder.extraData : null;
}

/** Adds a region of interest, and tells whether the encoder took it. */
export function obs_encoder_add_roi(encoder: Encoder | null, roi: obs_encoder_roi | null): boolean {
  return usable(encoder) && usable(roi) && accepted(() => encoder.regions.add(roi));
}

/** Whether it has a region of interest. */
export function obs_encoder_has_roi(encoder: Encoder | null): boolean {
  return usable(encoder) ? encoder.regions.all.length > 0 : false;
}

/** Removes all regions of interest. */
export function obs_encoder_clear_roi(encoder: Encoder | null): void {
  if (usable(encoder)) encoder.regions.clear();
}

/** Hands each region to `callback`, the newest first, in the pixels of the encoded picture. */
export function obs_encoder_enum_roi(
  encoder: Encoder | null,
  callback: (roi: obs_encoder_roi) => void,
): void {
  for (const roi of usable(encoder) ? encoder.regions.all.reverse() : []) callback(roi);
}

/** A number that rises with each change of the regions. */
export function obs_encoder_get_roi_increment(encoder: Encoder | null): number {
  return usable(encoder) ? encoder.regions.revision : 0;
}

/** Makes `target` another reference to the bytes of `packet`, and returns it. */
export function obs_encoder_packet_ref(
  target: Partial<encoder_packet> | null,
  packet: encoder_packet,
): encoder_packet {
  return filled(target, packet);
}

/** Empties a packet. Its bytes go once no other packet refers to them. */
export function obs_encoder_packet_release(packet: encoder_packet | null): void {
  if (packet) Object.assign(packet, { data: new Uint8Array(), size: 0, encoder: null });
}
