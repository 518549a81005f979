import { core } from "../../../core/running.ts";
import { defineSource, type SourceType } from "../../../core/source/define.ts";
import type { Source } from "../../../core/source/source.ts";
import * as flags from "../../../core/source/source_flags.ts";
import { Properties } from "../../../data/properties.ts";
import type { PropertySpecs } from "../../../data/property_spec.ts";
import { IMAGE_EXTENSIONS, IMAGE_FILTER } from "../../../media/image/image_format.ts";
import { filesAt, missingFilesInList } from "../../file_list.ts";
import { MEDIA_ACTIONS } from "../../media_hotkeys.ts";
import { SlidePlayer } from "./slide_player.ts";
import { automaticSize, fixedSize } from "./slideshow_size.ts";

/** The settings of `slideshow` and `slideshow_v2`. */
export interface SlideshowSettings {
  /** Images, and folders of them. */
  files?: { value: string }[];
  /** What it does while it is off air: go on, start again afterwards, or pause. */
  playback_behavior: "always_play" | "stop_restart" | "pause_unpause";
  /** Whether slides change by the clock, or only when told. */
  slide_mode: "mode_auto" | "mode_manual";
  /** How slides change. */
  transition: "cut" | "fade" | "swipe" | "slide";
  /** How long a slide stands still, in milliseconds. */
  slide_time: number;
  /** How long a change takes, in milliseconds. */
  transition_speed: number;
  /** A size such as `"1280x720"`, a shape such as `"16:9"`, or `"Automatic"`, which holds the largest image. */
  use_custom_size: string;
  /** Shows nothing once it has ended. */
  hide?: boolean;
  /** Of `slideshow`: starts again after the last slide. */
  loop?: boolean;
  /** Of `slideshow`: shows the slides in a random order, without end. */
  randomize?: boolean;
  /** Of `slideshow_v2`: takes the place of `loop` and `randomize`. */
  playback_mode?: "once" | "loop" | "random";
}

const SHORTEST_SLIDE_MS = 50;

class Slideshow extends SlidePlayer {
  restartsOnAir = false;
  sizing: Promise<void> | undefined;
  #abort = new AbortController();

  constructor(source: Source) {
    super(source);
    source.signals.declare("void slide_changed(int index, string path)");
    source.procedures.add(
      "void current_index(out int current_index)",
      (call) => call.set("current_index", this.index),
    );
    source.procedures.add(
      "void total_files(out int total_files)",
      (call) => call.set("total_files", this.count),
    );
  }

  update(settings: SlideshowSettings): void {
    const { files = [], transition, playback_mode, randomize, loop, playback_behavior } = settings;
    const slides = files.flatMap(({ value }) => value ? filesAt(value, IMAGE_EXTENSIONS) : []);
    const change = transition === "cut" ? 0 : Math.max(0, settings.transition_speed);
    const still = settings.slide_mode === "mode_manual"
      ? Infinity
      : Math.max(SHORTEST_SLIDE_MS, settings.slide_time);
    this.restartsOnAir = playback_behavior === "stop_restart";
    this.projector.useTransition(`${transition}_transition`);
    this.#resize(settings.use_custom_size, slides);
    this.configure({
      slides,
      mode: playback_mode ?? (randomize ? "random" : loop ? "loop" : "once"),
      period: still + change,
      change,
      playsOffAir: playback_behavior === "always_play",
      hide: settings.hide ?? false,
    });
    if (files.length === 0) this.source.recover();
    else if (slides.length === 0) {
      this.source.fail(`Cannot show any slide: "${files[0].value}" has no images`);
    }
  }

  close(): void {
    this.#abort.abort();
    this.projector.close();
  }

  #resize(setting: string, slides: string[]): void {
    this.#abort.abort();
    const { signal } = this.#abort = new AbortController();
    const size = fixedSize(setting);
    if (size) this.projector.size = size;
    this.sizing = size ? undefined : automaticSize(setting, slides, signal).then((found) => {
      if (!signal.aborted) [this.projector.size, this.sizing] = [found, undefined];
    });
  }
}

function properties(order: PropertySpecs, sizes: string[]): PropertySpecs {
  return {
    playback_behavior: {
      type: "list",
      label: "While off air",
      options: [["Go on", "always_play"], ["Stop, then restart", "stop_restart"], ["Pause", "pause_unpause"]],
    },
    slide_mode: {
      type: "list",
      label: "Change slides",
      options: [["By the clock", "mode_auto"], ["When told", "mode_manual"]],
    },
    transition: { type: "list", label: "Transition", options: ["cut", "fade", "swipe", "slide"] },
    slide_time: { type: "int", label: "Time on a slide", min: 50, max: 3600000, step: 50, suffix: " ms" },
    transition_speed: {
      type: "int",
      label: "Time of a change",
      min: 0,
      max: 3600000,
      step: 50,
      suffix: " ms",
    },
    ...order,
    use_custom_size: { type: "list", label: "Size or shape", list: "editable", options: sizes },
    files: { type: "editable_list", label: "Images and folders", entries: "files", filter: IMAGE_FILTER },
  };
}

function slideshow(
  version: number,
  defaults: Partial<SlideshowSettings>,
  specs: () => PropertySpecs,
): SourceType<SlideshowSettings> {
  return defineSource<SlideshowSettings, Slideshow>({
    id: "slideshow",
    version,
    name: "Image slide show",
    icon_type: flags.OBS_ICON_TYPE_SLIDESHOW,
    output_flags: flags.OBS_SOURCE_VIDEO | flags.OBS_SOURCE_CUSTOM_DRAW | flags.OBS_SOURCE_COMPOSITE |
      flags.OBS_SOURCE_CONTROLLABLE_MEDIA,
    defaults: {
      playback_behavior: "always_play",
      slide_mode: "mode_auto",
      transition: "fade",
      slide_time: 8000,
      transition_speed: 700,
      use_custom_size: "Automatic",
      ...defaults,
    },
    get_properties: () => Properties.from(specs()),
    hotkeys: {
      "SlideShow.PlayPause": MEDIA_ACTIONS.toggle,
      "SlideShow.Restart": MEDIA_ACTIONS.restart,
      "SlideShow.Stop": MEDIA_ACTIONS.stop,
      "SlideShow.NextSlide": MEDIA_ACTIONS.next,
      "SlideShow.PreviousSlide": MEDIA_ACTIONS.previous,
    },
    create: (source) => new Slideshow(source),
    update: (show, settings) => show.update(settings),
    destroy: (show) => show.close(),
    // As it leaves, so that the first slide is there when it comes back.
    deactivate: (show) => show.restartsOnAir && show.restart(),
    prepare: (show) => show.sizing,
    video_tick: (show, seconds) => show.tick(seconds),
    get_width: ({ projector }) => projector.size.width,
    get_height: ({ projector }) => projector.size.height,
    video_render: ({ projector }) => projector.draw(),
    media_play_pause: (show, pause) => pause ? show.pause() : show.play(),
    media_restart: (show) => show.restart(),
    media_stop: (show) => show.stop(),
    media_next: (show) => show.step(true),
    media_previous: (show) => show.step(false),
    media_get_state: (show) => show.state,
    missing_files: ({ source }) => missingFilesInList(source, "files"),
  });
}

const HIDE: PropertySpecs = { hide: { type: "bool", label: "Hide once it has ended" } };

/** Shows images one after another. */
export const SLIDESHOWS: readonly SourceType<SlideshowSettings>[] = [
  slideshow(
    1,
    { loop: true },
    () =>
      properties(
        {
          loop: { type: "bool", label: "Loop" },
          ...HIDE,
          randomize: { type: "bool", label: "Random order" },
        },
        [
          "Automatic",
          "16:9",
          "16:10",
          "4:3",
          "1:1",
          `${core().canvases.main.width}x${core().canvases.main.height}`,
        ],
      ),
  ),
  slideshow(
    2,
    { playback_mode: "loop", use_custom_size: "1920x1080" },
    () =>
      properties(
        { playback_mode: { type: "list", label: "Order", options: ["once", "loop", "random"] }, ...HIDE },
        ["1920x1080", "1280x720"],
      ),
  ),
];
