import { type Rect, rect } from "../../base/geometry.ts";
import { LIMITS } from "../../base/limits.ts";
import { defineTransition, type SourceType } from "../../core/source/define.ts";
import { missingFileIn } from "../../core/source/missing_file.ts";
import type { Transition } from "../../core/transition/transition.ts";
import { drawTexture } from "../../graphics/draw.ts";
import { Effect } from "../../graphics/effect.ts";
import { report } from "../loaded_file.ts";
import { ramp } from "./easing.ts";
import { StingerClip } from "./stinger_clip.ts";
import * as stinger from "./stinger_settings.ts";
import type { StingerSettings } from "./stinger_settings.ts";
import code from "./track_matte.wgsl" with { type: "text" };

const effect = new Effect(code, "track matte");
const WHOLE = rect(1, 1);
/** Containers round times to milliseconds. */
const ROUNDING_MS = 1;

/** The parts of their videos that are laid over the picture, and that are the matte. */
const LAYOUTS: Record<number, { overlay?: Rect; matte?: Rect }> = {
  [stinger.SIDE_BY_SIDE]: { overlay: rect(0.5, 1), matte: rect(0.5, 1, 0.5, 0) },
  [stinger.STACKED]: { overlay: rect(1, 0.5), matte: rect(1, 0.5, 0, 0.5) },
  [stinger.SEPARATE_FILE]: { overlay: WHOLE, matte: WHOLE },
  [stinger.MATTE_ONLY]: { matte: WHOLE },
};

class Stinger {
  readonly video: StingerClip;
  readonly matteFile: StingerClip;
  /** The progress at which the sources are switched. */
  point = 0;

  constructor(readonly transition: Transition, public settings: StingerSettings) {
    const review = (): void =>
      report(transition, this.video.source.error ?? this.matteFile.source.error ?? undefined);
    this.video = new StingerClip(`${transition.name} (video)`, review);
    this.matteFile = new StingerClip(`${transition.name} (matte)`, review);
    this.matteFile.source.audio.muted = true;
  }

  get clips(): StingerClip[] {
    return [this.video, this.matteFile];
  }

  get hasMatteFile(): boolean {
    return this.#layout === stinger.SEPARATE_FILE;
  }

  get crossFades(): boolean {
    return this.settings.audio_fade_style === stinger.CROSS_FADE;
  }

  update(settings: StingerSettings): void {
    this.settings = settings;
    const { path = "", track_matte_path = "", hw_decode, audio_monitoring = 0 } = settings;
    this.video.source.update({ local_file: path, hw_decode });
    this.video.source.audio.monitoring = audio_monitoring;
    this.matteFile.source.update({ local_file: this.hasMatteFile ? track_matte_path : "", hw_decode });
    this.measure();
  }

  /** Takes its length from the videos. One that starts while they are being opened waits for them. */
  measure(): void {
    const durations = this.clips.map(({ duration }) => duration ?? LIMITS.decodeCallMs);
    const length = this.transition.fixedDuration = Math.max(...durations);
    const { tp_type, transition_point = 0 } = this.settings;
    const unit = tp_type === stinger.IN_FRAMES ? durations[0] / (this.video.frames || 1) : 1;
    this.point = ramp(0, length, transition_point * unit - ROUNDING_MS);
  }

  start(): void {
    this.stop();
    for (const { source } of this.clips) {
      this.transition.children.add(source);
      source.media.restart();
    }
    this.measure();
  }

  stop(): void {
    for (const clip of this.clips) {
      this.transition.children.remove(clip.source);
      clip.rest();
    }
  }

  draw(): void {
    const { transition, transition: { layout, layout: { width, height } } } = this;
    if (!transition.running) return layout.drawSide(transition.from);
    const parts = LAYOUTS[this.#layout ?? NaN] ?? { overlay: WHOLE };
    const video = this.video.picture();
    const matte = this.hasMatteFile ? this.matteFile.picture() : video;
    if (matte && parts.matte) {
      const { left, top, right, bottom } = parts.matte;
      const placed = { part: [left, top, right, bottom], margin: [0.5 / matte.width, 0.5 / matte.height] };
      const invert = this.settings.invert_matte ?? false;
      transition.drawBetween((image, other) =>
        effect.draw({ image, other, matte, invert, ...placed }, { width, height })
      );
    } else {
      // A matte that has no picture has either not begun or ended.
      layout.drawSide(
        transition.progress < (parts.matte ? 0.5 : this.point) ? transition.from : transition.to,
      );
    }
    if (video && parts.overlay) drawTexture(video, { width, height, uv: parts.overlay });
  }

  get #layout(): number | undefined {
    const { track_matte_enabled, track_matte_layout = stinger.SIDE_BY_SIDE } = this.settings;
    return track_matte_enabled ? track_matte_layout : undefined;
  }
}

/** Plays a video over the picture, and switches under it. Without its video, it cuts. */
export const stingerTransition: SourceType<StingerSettings> = defineTransition<StingerSettings, Stinger>({
  id: "obs_stinger_transition",
  name: "Stinger",
  defaults: { hw_decode: true },
  properties: stinger.STINGER_PROPERTIES,
  create: (transition, settings) => new Stinger(transition, settings),
  update: (state, settings) => state.update(settings),
  destroy: ({ clips }) => clips.forEach((clip) => clip.close()),
  transition_start: (state) => state.start(),
  transition_stop: (state) => state.stop(),
  enum_all_sources: ({ transition, clips }, visit) =>
    clips.forEach(({ source }) => visit(transition, source)),
  video_tick: (state) => state.measure(),
  video_render: (state) => state.draw(),
  mix_a: ({ crossFades, point }, progress) => 1 - ramp(0, crossFades ? 1 : point, progress),
  mix_b: ({ crossFades, point }, progress) => ramp(crossFades ? 0 : point, 1, progress),
  missing_files: ({ transition, hasMatteFile }) =>
    ["path", ...hasMatteFile ? ["track_matte_path"] : []].flatMap((key) => missingFileIn(transition, key)),
});
