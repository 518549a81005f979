import type { SourceType } from "../../../core/source/define.ts";
import * as flags from "../../../core/source/source_flags.ts";
import type { PropertySpecs } from "../../../data/property_spec.ts";
import { deviceJob } from "../../../media/decode/stream_job.ts";
import { type CaptureJob, defineCapture } from "./define_capture.ts";
import { displayName, findWindow, listMonitors, shownSize } from "./x11.ts";

/** What the captures of X11 share. */
export interface X11CaptureSettings {
  /** Draws the mouse pointer. */
  show_cursor: boolean;
  /** Pixels left out at the top. */
  cut_top: number;
  /** Pixels left out on the left. */
  cut_left: number;
  /** Pixels left out on the right. */
  cut_right: number;
  /** Pixels left out at the bottom. */
  cut_bot: number;
}

/** The settings of `xshm_input`. */
export interface X11ScreenSettings extends X11CaptureSettings {
  /** The monitor, counted from 0. */
  screen: number;
  /** Whether `server` counts. */
  advanced: boolean;
  /** The X display, in place of `DISPLAY`. */
  server?: string;
}

/** The settings of `xcomposite_input`. */
export interface X11WindowSettings extends X11CaptureSettings {
  /** The window's id, title and class, on three lines. Any of them may be empty. */
  capture_window?: string;
}

const DEFAULTS: X11CaptureSettings = { show_cursor: true, cut_top: 0, cut_left: 0, cut_right: 0, cut_bot: 0 };
const PROPERTIES: PropertySpecs = {
  show_cursor: { type: "bool", label: "Show the pointer" },
  cut_top: { type: "int", label: "Cut at the top", min: 0, max: 4096 },
  cut_left: { type: "int", label: "Cut on the left", min: 0, max: 4096 },
  cut_right: { type: "int", label: "Cut on the right", min: 0, max: 4096 },
  cut_bot: { type: "int", label: "Cut at the bottom", min: 0, max: 4096 },
};
const FLAGS = flags.OBS_SOURCE_VIDEO | flags.OBS_SOURCE_CUSTOM_DRAW | flags.OBS_SOURCE_DO_NOT_DUPLICATE;

/** Captures a monitor of an X display. */
export const xshmInput: SourceType<X11ScreenSettings> = defineCapture<X11ScreenSettings>({
  id: "xshm_input",
  name: "Screen (X11)",
  icon_type: flags.OBS_ICON_TYPE_DESKTOP_CAPTURE,
  output_flags: FLAGS | flags.OBS_SOURCE_SRGB,
  defaults: { ...DEFAULTS, screen: 0, advanced: false },
  properties: {
    screen: { type: "int", label: "Monitor", min: 0, max: 63 },
    ...PROPERTIES,
    advanced: { type: "bool", label: "Use another display" },
    server: { type: "text", label: "Display" },
  },
  onlyInView: true,
  describe: ({ screen }) => `screen ${screen}`,
  async job(settings, frameRate) {
    const display = displayName(settings.advanced ? settings.server : "");
    const monitors = await listMonitors(display);
    const monitor = monitors[settings.screen];
    if (monitor) {
      const { x, y, width, height } = monitor;
      return grab(display, settings, frameRate, [
        "-grab_x",
        `${x}`,
        "-grab_y",
        `${y}`,
        "-video_size",
        `${width}x${height}`,
      ]);
    }
    if (settings.screen <= 0) return grab(display, settings, frameRate, []);
    throw new Error(
      monitors.length > 0 ? `the last one is ${monitors.length - 1}` : "xdpyinfo lists no monitors",
    );
  },
});

/** Captures one window of an X display. */
export const xcompositeInput: SourceType<X11WindowSettings> = defineCapture<X11WindowSettings>({
  id: "xcomposite_input",
  name: "Window (X11)",
  icon_type: flags.OBS_ICON_TYPE_WINDOW_CAPTURE,
  output_flags: FLAGS,
  defaults: DEFAULTS,
  properties: { capture_window: { type: "text", text: "multiline", label: "Window" }, ...PROPERTIES },
  onlyInView: true,
  hook: ["name", "class"],
  describe(settings) {
    const [id, name, kind] = wanted(settings);
    return `the window "${name || kind || id}"`;
  },
  async job(settings, frameRate) {
    const [display, [id, name, kind]] = [displayName(), wanted(settings)];
    const window = await findWindow(display, Number(id), name, kind);
    const size = await shownSize(display, window.id);
    return {
      ...grab(display, settings, frameRate, ["-window_id", `${window.id}`]),
      window: { name: window.name, class: window.instance },
      holds: async () => size === await shownSize(display, window.id),
    };
  },
});

function wanted({ capture_window = "" }: X11WindowSettings): string[] {
  return capture_window.split(/\r?\n/);
}

function grab(display: string, settings: X11CaptureSettings, frameRate: string, area: string[]): CaptureJob {
  const { cut_left, cut_top, cut_right, cut_bot, show_cursor } = settings;
  const [left, top, right, bottom] = [cut_left, cut_top, cut_right, cut_bot].map((cut) =>
    Math.max(0, cut | 0)
  );
  return {
    ...deviceJob("x11grab", display, [
      ...area,
      "-framerate",
      frameRate,
      "-draw_mouse",
      show_cursor ? "1" : "0",
    ]),
    videoFilters: [`crop=iw-${left + right}:ih-${top + bottom}:${left}:${top}`],
  };
}
