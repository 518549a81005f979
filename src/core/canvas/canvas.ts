import { CallbackList } from "../../base/callback_list.ts";
import { Refusal } from "../../base/refusal.ts";
import { timed } from "../../base/workload.ts";
import { Settings } from "../../data/settings.ts";
import { drawConverted } from "../../graphics/space_conversion.ts";
import { Texture } from "../../graphics/texture.ts";
import { Directory } from "../directory.ts";
import { core } from "../running.ts";
import { Scene } from "../scene/scene.ts";
import { Signaller } from "../signaller.ts";
import type { Source } from "../source/source.ts";
import { type FrameTick, VideoFeed } from "../video_feed.ts";
import { MAIN } from "./canvas_flags.ts";
import { Channels } from "./channels.ts";
import { completeVideoInfo, type VideoRequest } from "./video_info.ts";

/** The signals of a canvas, with their parameters. */
export interface CanvasSignals {
  /** It has been removed, and whoever has a reference should release it. */
  remove: { canvas: Canvas };
  /** It is being destroyed. */
  destroy: { canvas: Canvas };
  /** It has new video settings. */
  video_reset: { canvas: Canvas };
  /** It has a new name. */
  rename: { canvas: Canvas; new_name: string; prev_name: string };
  /** A scene has joined it. */
  source_add: { canvas: Canvas; source: Source };
  /** A scene has left it. */
  source_remove: { canvas: Canvas; source: Source };
  /** A channel is being set. A listener may change the source. */
  channel_change: { canvas: Canvas; channel: number; source: Source | null; prev_source: Source | null };
}

const SIGNALS = new Set<keyof CanvasSignals>([
  "remove",
  "destroy",
  "video_reset",
  "rename",
  "source_add",
  "source_remove",
  "channel_change",
]);

/** A picture of its own size, with its own scenes and outputs. Sources can be on several. */
export class Canvas extends Signaller<CanvasSignals> {
  /** An identity that stays through renaming, saving and loading. */
  readonly uuid: string;
  /** Whether it is left out of listings and the engine's signals. */
  readonly private: boolean;
  /** The sources that it shows. */
  readonly channels: Channels = new Channels(this);
  /** Callbacks that draw on it each frame, under its channels. They are given its size. */
  readonly underlays: CallbackList<[width: number, height: number]> = new CallbackList("a render callback");
  /** Callbacks that follow the drawing of each frame. */
  readonly rendered: CallbackList<[]> = new CallbackList("a rendered callback");
  /**
   * Its scenes and groups, by name.
   * @ignore
   */
  readonly scenes: Directory<Source> = new Directory();
  readonly #texture = new Texture();
  #rendering = false;
  #name: string;
  #video: VideoFeed | null = null;
  #removed = false;

  /**
   * Canvases are made by a `Studio`, or by `obs_canvas_create`.
   * @ignore
   */
  constructor(
    name: string,
    /** `ACTIVATE`, `MIX_AUDIO` and the other canvas flags. */
    readonly flags: number,
    options: { private?: boolean; uuid?: string },
  ) {
    super(SIGNALS);
    [this.#name, this.private, this.uuid] = [
      name,
      options.private ?? false,
      options.uuid || crypto.randomUUID(),
    ];
  }

  /** Its name. Unless it is private, a name that is taken gets a number. */
  get name(): string {
    return this.#name;
  }

  set name(wanted: string) {
    if (this.flags & MAIN) throw new Refusal(`Cannot rename ${this}: it is the main canvas`);
    const prev_name = this.#name;
    if (wanted === prev_name) return;
    this.#name = this.private ? wanted : core().canvases.named.add(this, wanted);
    this.#announce("rename", { canvas: this, new_name: this.#name, prev_name });
  }

  /** Its frames, for encoders and outputs; null until it has video settings. */
  get video(): VideoFeed | null {
    return this.#video;
  }

  /** The width that its scenes are laid out in. */
  get width(): number {
    return this.#video?.info.base_width ?? 0;
  }

  /** The height that its scenes are laid out in. */
  get height(): number {
    return this.#video?.info.base_height ?? 0;
  }

  /** Whether `remove` has been called. */
  get removed(): boolean {
    return this.#removed;
  }

  /** Gives it new video settings, and its scenes follow. Only the main canvas sets the frame rate. */
  resetVideo(request: VideoRequest): void {
    const { loop, canvases } = core();
    const main = this.flags & MAIN;
    const rate = main ? {} : { fps_num: loop.grid.numerator, fps_den: loop.grid.denominator };
    const info = completeVideoInfo({ ...request, ...rate });
    if (main ? canvases.anyInUse : this.#video?.pinned) {
      throw new Refusal(`Cannot change the video of ${this} while an output is using it`);
    }
    if (main) loop.setRate(info.fps_num, info.fps_den);
    if (this.#video) this.#video.reset(info);
    else this.#video = new VideoFeed(info);
    for (const scene of core().sources) if (scene instanceof Scene) scene.followCanvas();
    this.#announce("video_reset", { canvas: this });
  }

  /** Draws its channels, from inside a render callback. */
  draw(): void {
    for (const source of this.channels) source.picture.draw();
  }

  /** Draws its latest frame, from a render callback of another canvas. */
  drawLatest(): void {
    // Each frame would hold on to the one before it, without end.
    if (this.#rendering) throw new Refusal(`Cannot draw the picture of ${this} into itself`);
    drawConverted(this.#texture);
  }

  /** Asks its holders to release it. */
  remove(): void {
    if (this.flags & MAIN) throw new Refusal(`Cannot remove ${this}: it is the main canvas`);
    if (this.#removed) return;
    this.#removed = true;
    this.hold();
    this.#announce("remove", { canvas: this });
    this.drop();
  }

  /** What a scene collection holds of it. */
  save(): Settings {
    return Settings.from({ name: this.name, uuid: this.uuid, private: this.private, flags: this.flags });
  }

  /** Names it in messages. */
  override toString(): string {
    return `canvas "${this.name}"`;
  }

  /**
   * Records a frame and sends it on its way.
   * @ignore
   */
  render(tick: FrameTick): void {
    const video = this.#video;
    if (!video) return;
    const { width, height } = this;
    const paint = (): void => {
      this.underlays.call(width, height);
      this.draw();
    };
    this.#rendering = true;
    try {
      timed("record", () => this.#texture.render(width, height, paint, video.space));
    } finally {
      this.#rendering = false;
    }
    this.repeat(tick);
    this.rendered.call();
  }

  /**
   * Sends its latest frame on its way.
   * @ignore
   */
  repeat(tick: FrameTick): void {
    this.#video?.send(this.#texture, tick);
  }

  /** @ignore */
  protected destroy(): void {
    this.#announce("destroy", { canvas: this });
    this.channels.clear();
    for (const scene of [...core().sources]) {
      if (scene instanceof Scene && scene.canvas === this) scene.moveTo(null);
    }
    this.#video?.close();
    this.#texture.show(null);
    for (const callbacks of [this.underlays, this.rendered, this.signals]) callbacks.clear();
    core().canvases.forget(this);
  }

  #announce<Name extends "remove" | "destroy" | "video_reset" | "rename">(
    name: Name,
    parameters: CanvasSignals[Name],
  ): void {
    if (!this.private) core().signals.emit(`canvas_${name as "remove"}`, parameters);
    this.signals.emit(name, parameters);
  }
}
