import type { WeakHandle } from "../base/ref_counted.ts";
import type { SignalHandler } from "../callback/signal_handler.ts";
import type { Canvas, CanvasSignals } from "../core/canvas/canvas.ts";
import { EPHEMERAL, MAIN } from "../core/canvas/canvas_flags.ts";
import type { VideoInfo, VideoRequest } from "../core/canvas/video_info.ts";
import { core } from "../core/running.ts";
import type { Scene } from "../core/scene/scene.ts";
import type { Source } from "../core/source/source.ts";
import type { VideoFeed } from "../core/video_feed.ts";
import type { Settings } from "../data/settings.ts";
import { accepted, enumerate, filled, orElse, usable } from "./handle.ts";
import { obs_scene_from_source } from "./scenes.ts";

/** A new reference to the main canvas. */
export function obs_get_main_canvas(): Canvas {
  return core().canvases.main.ref();
}

/** Makes a canvas. A name that is taken gets a number. */
export function obs_canvas_create(name: string, video: VideoRequest | null, flags: number): Canvas | null {
  return orElse(null, () => core().canvases.create(name, video, flags));
}

/** Makes a canvas that is not listed. */
export function obs_canvas_create_private(
  name: string,
  video: VideoRequest | null,
  flags: number,
): Canvas | null {
  return orElse(null, () => core().canvases.create(name, video, flags, { private: true }));
}

/** The canvases that are not private, the main one first. */
export function obs_enum_canvases(callback?: (canvas: Canvas) => boolean | void): Canvas[] {
  return enumerate(core().canvases.named, callback);
}

/** A new reference to the canvas of that name. */
export function obs_get_canvas_by_name(name: string): Canvas | null {
  return obs_canvas_get_ref(core().canvases.named.find(name) ?? null);
}

/** A new reference to the canvas that has this UUID. */
export function obs_get_canvas_by_uuid(uuid: string): Canvas | null {
  return obs_canvas_get_ref(core().canvases.findByUuid(uuid) ?? null);
}

/** A new reference, or null if it is being destroyed. */
export function obs_canvas_get_ref(canvas: Canvas | null): Canvas | null {
  return canvas?.weak().upgrade() ?? null;
}

/** Gives a reference back. */
export function obs_canvas_release(canvas: Canvas | null): void {
  canvas?.release();
}

/** A new reference, or null if the canvas is gone. */
export function obs_weak_canvas_get_canvas(weak: WeakHandle<Canvas> | null): Canvas | null {
  return weak?.upgrade() ?? null;
}

/** Has nothing to do, as weak handles are garbage-collected. */
export function obs_weak_canvas_addref(_weak: WeakHandle<Canvas> | null): void {}

/** Has nothing to do, as weak handles are garbage-collected. */
export function obs_weak_canvas_release(_weak: WeakHandle<Canvas> | null): void {}

/** What a scene collection holds of it; null if it is ephemeral or private. */
export function obs_save_canvas(canvas: Canvas | null): Settings | null {
  return usable(canvas) && !(canvas.flags & EPHEMERAL) && !canvas.private ? canvas.save() : null;
}

/** Makes a canvas, without video, from what `obs_save_canvas` gave. */
export function obs_load_canvas(saved: Settings | null): Canvas | null {
  return usable(saved) ? core().canvases.load(saved) : null;
}

/** Takes a scene off its canvas. */
export function obs_canvas_scene_remove(scene: Scene | null): void {
  if (usable(scene)) scene.moveTo(null);
}

/** Moves a scene to another canvas, where a name that is taken gets a number. */
export function obs_canvas_move_scene(scene: Scene | null, destination: Canvas | null): void {
  if (usable(scene) && usable(destination)) scene.moveTo(destination);
}

/** A new reference to its scene of that name. */
export function obs_canvas_get_scene_by_name(canvas: Canvas | null, name: string): Scene | null {
  return usable(canvas) ? obs_scene_from_source(canvas.scenes.find(name) ?? null)?.ref() ?? null : null;
}

/** Gives it new video settings, but for the frame rate. False for the main canvas, and while it has an output. */
export function obs_canvas_reset_video(canvas: Canvas | null, video: VideoRequest): boolean {
  return usable(canvas) && !(canvas.flags & MAIN) && accepted(() => canvas.resetVideo(video));
}

/** Fills `out` with its video settings. False while it has none. */
export function obs_canvas_get_video_info(canvas: Canvas | null, out?: Partial<VideoInfo>): boolean {
  return usable(canvas) && canvas.video !== null && Boolean(filled(out, canvas.video.info));
}

/** A handle that does not keep it alive. */
export function obs_canvas_get_weak_canvas(canvas: Canvas | null): WeakHandle<Canvas> | null {
  return usable(canvas) ? canvas.weak() : null;
}

/** Asks its holders to release it. */
export function obs_canvas_remove(canvas: Canvas | null): void {
  if (usable(canvas)) accepted(() => canvas.remove());
}

/** Whether it has been removed. */
export function obs_canvas_removed(canvas: Canvas | null): boolean {
  return usable(canvas) && canvas.removed;
}

/** Renames it, unless it is the main canvas. */
export function obs_canvas_set_name(canvas: Canvas | null, name: string): void {
  if (usable(canvas)) accepted(() => canvas.name = name);
}

/** Its name. */
export function obs_canvas_get_name(canvas: Canvas | null): string | null {
  return usable(canvas) ? canvas.name : null;
}

/** The identity that stays through saving and loading. */
export function obs_canvas_get_uuid(canvas: Canvas | null): string | null {
  return usable(canvas) ? canvas.uuid : null;
}

/** Its canvas flags. */
export function obs_canvas_get_flags(canvas: Canvas | null): number {
  return usable(canvas) ? canvas.flags : 0;
}

/** Its signals. */
export function obs_canvas_get_signal_handler(canvas: Canvas | null): SignalHandler<CanvasSignals> | null {
  return usable(canvas) ? canvas.signals : null;
}

/** Puts a source in a channel. */
export function obs_canvas_set_channel(canvas: Canvas | null, channel: number, source: Source | null): void {
  if (usable(canvas)) accepted(() => canvas.channels.set(channel, source));
}

/** A new reference to the source in a channel. */
export function obs_canvas_get_channel(canvas: Canvas | null, channel: number): Source | null {
  return usable(canvas) ? canvas.channels.get(channel)?.ref() ?? null : null;
}

/** Makes a scene on it. */
export function obs_canvas_scene_create(canvas: Canvas | null, name: string): Scene | null {
  return usable(canvas) ? core().sources.create("scene", name, { canvas }) as Scene : null;
}

/** Its scenes and groups. */
export function obs_canvas_enum_scenes(
  canvas: Canvas | null,
  callback?: (scene: Source) => boolean | void,
): Source[] {
  return usable(canvas) ? enumerate(canvas.scenes, callback) : [];
}

/** A new reference to its scene or group of that name. */
export function obs_canvas_get_source_by_name(canvas: Canvas | null, name: string): Source | null {
  return usable(canvas) ? canvas.scenes.find(name)?.ref() ?? null : null;
}

/** Whether it has video settings. */
export function obs_canvas_has_video(canvas: Canvas | null): boolean {
  return usable(canvas) && canvas.video !== null;
}

/** Its frames, for an encoder or an output. */
export function obs_canvas_get_video(canvas: Canvas | null): VideoFeed | null {
  return usable(canvas) ? canvas.video : null;
}

/** Draws its channels, from a render callback. */
export function obs_canvas_render(canvas: Canvas | null): void {
  if (usable(canvas)) accepted(() => canvas.draw());
}
