import type { Source } from "../core/source/source.ts";
import type { SourceFrame } from "../core/source/source_frame.ts";
import { drawsPixelForPixel } from "../graphics/draw.ts";
import { accepted, usable } from "./handle.ts";

/** Its width after its filters. */
export function obs_source_get_width(source: Source | null): number {
  return usable(source) ? source.width : 0;
}

/** Its height after its filters. */
export function obs_source_get_height(source: Source | null): number {
  return usable(source) ? source.height : 0;
}

/** Its width before its filters. */
export function obs_source_get_base_width(source: Source | null): number {
  return usable(source) ? source.picture.baseWidth : 0;
}

/** Its height before its filters. */
export function obs_source_get_base_height(source: Source | null): number {
  return usable(source) ? source.picture.baseHeight : 0;
}

/** The `GS_CS_*` that it draws in, given those that the caller prefers. */
export function obs_source_get_color_space(
  source: Source | null,
  preferred?: readonly number[] | null,
): number {
  return usable(source) ? source.picture.colorSpace(preferred ?? []) : 0;
}

/** From a render callback: whether drawing it there puts each of its pixels on one of the target's. */
export function obs_source_get_texcoords_centered(source: Source | null): boolean {
  return usable(source) && drawsPixelForPixel();
}

/** Draws it through its filters, from a render callback. */
export function obs_source_video_render(source: Source | null): void {
  if (usable(source)) accepted(() => source.picture.draw());
}

/** Draws it without its filters, from a render callback. */
export function obs_source_default_render(source: Source | null): void {
  if (usable(source)) accepted(() => source.picture.drawUnfiltered());
}

/** Queues a copy of a frame, to be shown at its timestamp. Null clears the picture. */
export function obs_source_output_video(source: Source | null, frame: SourceFrame | null): void {
  if (usable(source)) accepted(() => source.video.output(frame));
}

/** Puts a copy of a frame aside. */
export function obs_source_preload_video(source: Source | null, frame: SourceFrame | null): void {
  if (usable(source) && usable(frame)) accepted(() => source.video.preload(frame));
}

/** Shows the frame that was put aside. */
export function obs_source_show_preloaded_video(source: Source | null): void {
  if (usable(source)) source.video.showPreloaded();
}

/** Turns its frames clockwise, by a multiple of 90 degrees. */
export function obs_source_set_async_rotation(source: Source | null, degrees: number): void {
  if (usable(source)) accepted(() => source.video.rotation = degrees);
}

/** Sets its `OBS_DEINTERLACE_MODE_*`. */
export function obs_source_set_deinterlace_mode(source: Source | null, mode: number): void {
  if (usable(source)) source.video.deinterlace.mode = mode;
}

/** Its `OBS_DEINTERLACE_MODE_*`. */
export function obs_source_get_deinterlace_mode(source: Source | null): number {
  return usable(source) ? source.video.deinterlace.mode : 0;
}

/** Sets its `OBS_DEINTERLACE_FIELD_ORDER_*`. */
export function obs_source_set_deinterlace_field_order(source: Source | null, order: number): void {
  if (usable(source)) source.video.deinterlace.fieldOrder = order;
}

/** Its `OBS_DEINTERLACE_FIELD_ORDER_*`. */
export function obs_source_get_deinterlace_field_order(source: Source | null): number {
  return usable(source) ? source.video.deinterlace.fieldOrder : 0;
}
