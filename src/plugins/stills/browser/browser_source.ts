import { defineSource, type SourceType } from "../../../core/source/define.ts";
import { missingFileIn } from "../../../core/source/missing_file.ts";
import * as flags from "../../../core/source/source_flags.ts";
import { drawTexture } from "../../../graphics/draw.ts";
import * as events from "./page_input.ts";
import { ShownPage } from "./shown_page.ts";

/** The settings of `browser_source`. */
export interface BrowserSettings {
  /** The page's address. */
  url: string;
  /** Opens `local_file` in place of `url`. */
  is_local_file?: boolean;
  /** An HTML file. */
  local_file?: string;
  /** Of the page's window. */
  width: number;
  /** Of the page's window. */
  height: number;
  /** A style sheet that is added to the page. */
  css: string;
  /** Takes at most `fps` pictures a second, in place of one a frame. */
  fps_custom: boolean;
  /** The limit that `fps_custom` sets. */
  fps: number;
  /** Makes the page's sound the source's, in place of playing it on the default device. Needs PulseAudio. */
  reroute_audio: boolean;
  /** Closes the page while it is not in view. */
  shutdown: boolean;
  /** Loads the page again each time that it goes on air. */
  restart_when_active: boolean;
}

const DEFAULTS: BrowserSettings = {
  url: "",
  width: 800,
  height: 600,
  css: "body { background-color: rgba(0, 0, 0, 0); margin: 0px auto; overflow: hidden; }",
  fps_custom: false,
  fps: 30,
  reroute_audio: false,
  shutdown: false,
  restart_when_active: false,
};

function setVisible(page: ShownPage, visible: boolean): void {
  page.refresh();
  page.send(events.customEvent("obsSourceVisibleChanged", { visible }));
}

function setActive(page: ShownPage, active: boolean): void {
  if (active && page.settings.restart_when_active) page.reload();
  page.send(events.customEvent("obsSourceActiveChanged", { active }));
}

/** Shows a web page, in headless Chromium. */
export const browserSource: SourceType<BrowserSettings> = defineSource<BrowserSettings, ShownPage>({
  id: "browser_source",
  name: "Browser",
  icon_type: flags.OBS_ICON_TYPE_BROWSER,
  output_flags: flags.OBS_SOURCE_VIDEO | flags.OBS_SOURCE_AUDIO | flags.OBS_SOURCE_CUSTOM_DRAW |
    flags.OBS_SOURCE_INTERACTION | flags.OBS_SOURCE_DO_NOT_DUPLICATE | flags.OBS_SOURCE_SRGB,
  defaults: DEFAULTS,
  properties: {
    is_local_file: { type: "bool", label: "Local file" },
    local_file: { type: "path", label: "Page", filter: "Web pages (*.html *.htm);;All files (*.*)" },
    url: { type: "text", label: "Address" },
    width: { type: "int", label: "Width", min: 1, max: 8192 },
    height: { type: "int", label: "Height", min: 1, max: 8192 },
    reroute_audio: { type: "bool", label: "Take the page's sound" },
    fps_custom: { type: "bool", label: "Limit the frame rate" },
    fps: { type: "int", label: "Frame rate", min: 1, max: 60 },
    css: { type: "text", label: "Style sheet", text: "multiline", monospace: true },
    shutdown: { type: "bool", label: "Close while not in view" },
    restart_when_active: { type: "bool", label: "Reload when it goes on air" },
    refreshnocache: {
      type: "button",
      label: "Reload",
      clicked: (_properties, _property, page) => page instanceof ShownPage && page.reload(),
    },
  },
  hotkeys: { "ObsBrowser.Refresh": ({ state }) => state instanceof ShownPage && state.reload() },
  create(source, settings) {
    const page = new ShownPage(source, settings);
    source.procedures.add("void javascript_event(string eventName, string jsonString)", (call) => {
      page.send(
        events.customEvent(call.string("eventName") ?? "", JSON.parse(call.string("jsonString") || "null")),
      );
    });
    return page;
  },
  update(page, settings) {
    page.settings = settings;
    page.refresh();
  },
  destroy: (page) => page.close(),
  show: (page) => setVisible(page, true),
  hide: (page) => setVisible(page, false),
  activate: (page) => setActive(page, true),
  deactivate: (page) => setActive(page, false),
  prepare: (page, until) => page.prepare(until),
  video_tick: (page) => page.tick(),
  get_width: ({ settings }) => settings.width,
  get_height: ({ settings }) => settings.height,
  video_render: ({ texture, settings: { width, height } }) => drawTexture(texture, { width, height }),
  mouse_click: (page, ...click) => page.send(events.mouseButton(...click)),
  mouse_move: (page, ...move) => page.send(events.mouseMove(...move)),
  mouse_wheel: (page, ...turn) => page.send(events.mouseWheel(...turn)),
  key_click: (page, ...press) => page.send(events.key(...press)),
  focus: (page, focused) => page.send(events.focus(focused)),
  missing_files: ({ source, settings }) => settings.is_local_file ? missingFileIn(source, "local_file") : [],
});
