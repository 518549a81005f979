import { type Rect, rect } from "../../base/geometry.ts";
import { defineFilter, type SourceType } from "../../core/source/define.ts";
import { filterInput, filterInputSize } from "../../core/source/filter_drawing.ts";
import type { Source } from "../../core/source/source.ts";
import type { PropertySpec } from "../../data/property_spec.ts";
import { drawShifted } from "../draw_shifted.ts";
import { inputSpace } from "./input_space.ts";

/** The settings of `crop_filter`, in pixels. A negative margin adds a transparent one. */
export interface CropSettings {
  /** Whether `right` and `bottom` count, rather than `cx` and `cy`. */
  relative: boolean;
  /** What is cut off on the left. */
  left?: number;
  /** What is cut off at the top. */
  top?: number;
  /** What is cut off on the right. */
  right?: number;
  /** What is cut off at the bottom. */
  bottom?: number;
  /** The width that is kept. */
  cx?: number;
  /** The height that is kept. */
  cy?: number;
}

function kept({ source, settings }: { source: Source; settings: CropSettings }): Rect {
  const { relative, left = 0, top = 0, right = 0, bottom = 0, cx = 0, cy = 0 } = settings;
  const { width, height } = filterInputSize(source);
  if (width === 0 || height === 0) return rect(0, 0);
  return relative ? rect(width - left - right, height - top - bottom) : rect(cx, cy);
}

function pixels(label: string, min: number): PropertySpec {
  return { type: "int", label, min, max: 8192 };
}

/** Cuts margins off a picture, or adds some. */
export const cropFilter: SourceType<CropSettings> = defineFilter({
  id: "crop_filter",
  name: "Crop or pad",
  defaults: { relative: true } as CropSettings,
  properties: {
    relative: {
      type: "bool",
      label: "Measure from each edge",
      modified(properties, _, settings) {
        const relative = settings.getBool("relative");
        for (const key of ["right", "bottom"]) properties.get(key)!.details.visible = relative;
        for (const key of ["cx", "cy"]) properties.get(key)!.details.visible = !relative;
        return true;
      },
    },
    left: pixels("Left", -8192),
    top: pixels("Top", -8192),
    right: pixels("Right", -8192),
    bottom: pixels("Bottom", -8192),
    cx: pixels("Width", 0),
    cy: pixels("Height", 0),
  },
  create: (source, settings) => ({ source, settings }),
  update: (state, settings) => state.settings = settings,
  get_width: (state) => kept(state).right,
  get_height: (state) => kept(state).bottom,
  video_get_color_space: ({ source }, preferred) => inputSpace(source, preferred),
  video_render(state) {
    const { left = 0, top = 0 } = state.settings;
    const image = filterInput(state.source);
    if (image) drawShifted(image, -Math.trunc(left), -Math.trunc(top), kept(state));
  },
});
