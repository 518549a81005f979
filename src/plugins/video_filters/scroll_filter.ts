import { type Rect, rect } from "../../base/geometry.ts";
import { defineFilter, type SourceType } from "../../core/source/define.ts";
import { filterInput, filterInputSize } from "../../core/source/filter_drawing.ts";
import type { Source } from "../../core/source/source.ts";
import { Effect } from "../../graphics/effect.ts";
import { drawShifted } from "../draw_shifted.ts";
import { inputSpace } from "./input_space.ts";
import code from "./scroll_filter.wgsl" with { type: "text" };
import { slider } from "./sliders.ts";

/** The settings of `scroll_filter`. */
export interface ScrollSettings {
  /** Pixels a second, to the left. */
  speed_x?: number;
  /** Pixels a second, upwards. */
  speed_y?: number;
  /** Whether `cx` is the width. */
  limit_cx?: boolean;
  /** In pixels. */
  cx: number;
  /** Whether `cy` is the height. */
  limit_cy?: boolean;
  /** In pixels. */
  cy: number;
  /** Whether what leaves on one side comes back on the other. */
  loop: boolean;
  /** Has no effect. */
  limit_size: boolean;
}

const repeat = new Effect(code, "scroll");

class Scroller {
  /** How far the picture has moved, in pixels. */
  x = 0;
  y = 0;

  constructor(readonly source: Source, public settings: ScrollSettings) {}

  get window(): Rect {
    const { limit_cx, limit_cy, cx, cy } = this.settings;
    const { width, height } = filterInputSize(this.source);
    return rect(limit_cx ? cx : width, limit_cy ? cy : height);
  }

  advance(seconds: number): void {
    const { speed_x = 0, speed_y = 0, loop } = this.settings;
    const { width, height } = filterInputSize(this.source);
    const moved = (offset: number, speed: number, side: number): number => {
      if (speed === 0 || side === 0) return 0;
      const next = offset + speed * seconds;
      return loop ? next - side * Math.floor(next / side) : next;
    };
    [this.x, this.y] = [moved(this.x, speed_x, width), moved(this.y, speed_y, height)];
  }

  draw(): void {
    const { x, y, window, settings: { loop } } = this;
    const image = filterInput(this.source);
    if (!image) return;
    const { width, height } = image;
    if (!loop) return drawShifted(image, -x, -y, window);
    if (window.right > width || window.bottom > height) {
      const uv = rect(window.right / width, window.bottom / height, x / width, y / height);
      return repeat.draw({ image }, { width: window.right, height: window.bottom, uv });
    }
    for (const top of [-y, height - y]) {
      for (const left of [-x, width - x]) drawShifted(image, left, top, window);
    }
  }
}

/** Moves a picture through its frame, as for a ticker or for credits. */
export const scrollFilter: SourceType<ScrollSettings> = defineFilter<ScrollSettings, Scroller>({
  id: "scroll_filter",
  name: "Scroll",
  defaults: { cx: 100, cy: 100, limit_size: false, loop: true },
  properties: {
    speed_x: { ...slider("Speed to the left", -500, 500), step: 1 },
    speed_y: { ...slider("Speed upwards", -500, 500), step: 1 },
    limit_cx: { type: "bool", label: "Set the width" },
    cx: { type: "int", label: "Width", min: 1, max: 8192 },
    limit_cy: { type: "bool", label: "Set the height" },
    cy: { type: "int", label: "Height", min: 1, max: 8192 },
    loop: { type: "bool", label: "Loop" },
  },
  create: (source, settings) => new Scroller(source, settings),
  update: (scroller, settings) => scroller.settings = settings,
  show: (scroller) => scroller.x = scroller.y = 0,
  video_tick: (scroller, seconds) => scroller.advance(seconds),
  get_width: ({ window }) => window.right,
  get_height: ({ window }) => window.bottom,
  video_get_color_space: ({ source }, preferred) => inputSpace(source, preferred),
  video_render: (scroller) => scroller.draw(),
});
