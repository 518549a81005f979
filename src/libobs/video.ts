import type { Subscription } from "../base/callback.ts";
import type { VideoInfo, VideoRequest } from "../core/canvas/video_info.ts";
import { core } from "../core/running.ts";
import type { Source } from "../core/source/source.ts";
import type { FrameSink, VideoFeed } from "../core/video_feed.ts";
import { levels, setVideoLevels } from "../graphics/color_space.ts";
import { frameColor } from "../media/frame.ts";
import { pixelLayout } from "../media/pixel_layout.ts";
import { VIDEO_FORMAT_NV12 } from "../media/video_format.ts";
import { codeRange, yuvToRgb } from "../media/yuv_matrix.ts";
import { conversionOf, type VideoData, type VideoScaleInfo } from "../core/video_conversion.ts";
import { accepted, filled, usable } from "./handle.ts";

/** The video settings are in force. */
export const OBS_VIDEO_SUCCESS = 0;

/** Something else went wrong. */
export const OBS_VIDEO_FAIL: number = -1;

/** The adapter cannot do it. */
export const OBS_VIDEO_NOT_SUPPORTED: number = -2;

/** A size, the frame rate or the format is not valid. */
export const OBS_VIDEO_INVALID_PARAM: number = -3;

/** An output is running. */
export const OBS_VIDEO_CURRENTLY_ACTIVE: number = -4;

/** There is no graphics module. Here `obs_startup` reports that. */
export const OBS_VIDEO_MODULE_NOT_FOUND: number = -5;

/** What turns the YUV of a frame into RGB: the members of `obs_source_frame` that have these names. */
export interface VideoParameters {
  /** Four rows of four. */
  color_matrix: readonly number[];
  /** The lowest Y, U and V. */
  color_range_min: number[];
  /** The highest Y, U and V. */
  color_range_max: number[];
}

const rawCallbacks = new WeakMap<object, Subscription>();

/** Sets the main canvas's video, and the frame rate of all. Returns an `OBS_VIDEO_*`. */
export function obs_reset_video(info: VideoRequest): number {
  const { canvases } = core();
  if (accepted(() => canvases.main.resetVideo(info))) return OBS_VIDEO_SUCCESS;
  return canvases.anyInUse ? OBS_VIDEO_CURRENTLY_ACTIVE : OBS_VIDEO_INVALID_PARAM;
}

/** Calls `callback` with each frame of the main canvas. The planes are valid until it returns, and read-only. */
export function obs_add_raw_video_callback(
  conversion: Partial<VideoScaleInfo> | null,
  callback: (frame: VideoData) => unknown,
): void {
  const video = core().canvases.main.video;
  if (!usable(video)) return;
  obs_remove_raw_video_callback(callback);
  const sink: FrameSink = ({ data, linesize }, { timestamp }) =>
    callback({ data: [...data], linesize: [...linesize], timestamp });
  accepted(() => rawCallbacks.set(callback, video.subscribe(sink, conversionOf(conversion, video.shape))));
}

/** The matrix and limits for a `VIDEO_CS_*`, a `VIDEO_RANGE_*` and a `VIDEO_FORMAT_*`, to spread into a frame. */
export function video_format_get_parameters(
  colorspace: number,
  range: number,
  format: number = VIDEO_FORMAT_NV12,
): VideoParameters {
  const [color, { depth }] = [frameColor(format, colorspace, range), pixelLayout(format)];
  const { black, luma, chroma } = codeRange(color.fullRange, depth);
  return {
    color_matrix: yuvToRgb(color, depth),
    color_range_min: [black, black, black],
    color_range_max: [black + luma, black + chroma, black + chroma],
  };
}

/** Removes a raw video callback. */
export function obs_remove_raw_video_callback(callback: (frame: VideoData) => unknown): void {
  rawCallbacks.get(callback)?.cancel();
}

/** Fills `out` with the main canvas's video settings. False while it has none. */
export function obs_get_video_info(out?: Partial<VideoInfo>): boolean {
  const info = core().canvases.main.video?.info;
  return Boolean(info && filled(out, info));
}

/** The frames of the main canvas, for an encoder or an output. */
export function obs_get_video(): VideoFeed | null {
  return core().canvases.main.video;
}

/** The nits of SDR white where it meets HDR. */
export function obs_get_video_sdr_white_level(): number {
  return levels.sdrWhite;
}

/** The nits that HDR video is taken to peak at. */
export function obs_get_video_hdr_nominal_peak_level(): number {
  return levels.hdrPeak;
}

/** Sets both levels, in nits, for frames that are composited from now on. */
export function obs_set_video_levels(sdrWhite: number, hdrPeak: number): void {
  accepted(() => setVideoLevels({ sdrWhite, hdrPeak }));
}

/** Puts a source in a channel of the main canvas. */
export function obs_set_output_source(channel: number, source: Source | null): void {
  accepted(() => core().canvases.main.channels.set(channel, source));
}

/** A new reference to the source in a channel of the main canvas. */
export function obs_get_output_source(channel: number): Source | null {
  return core().canvases.main.channels.get(channel)?.ref() ?? null;
}

/** Calls `draw` each frame, to draw under the main canvas's channels. */
export function obs_add_main_render_callback(draw: (width: number, height: number) => unknown): void {
  core().canvases.main.underlays.add(draw);
}

/** Removes a render callback. */
export function obs_remove_main_render_callback(draw: (width: number, height: number) => unknown): void {
  core().canvases.main.underlays.remove(draw);
}

/** Calls `rendered` once each frame of the main canvas has been drawn. */
export function obs_add_main_rendered_callback(rendered: () => unknown): void {
  core().canvases.main.rendered.add(rendered);
}

/** Removes a rendered callback. */
export function obs_remove_main_rendered_callback(rendered: () => unknown): void {
  core().canvases.main.rendered.remove(rendered);
}

/** Draws the main canvas's latest frame, from a render callback of another canvas. */
export function obs_render_main_texture(): void {
  accepted(() => core().canvases.main.drawLatest());
}
