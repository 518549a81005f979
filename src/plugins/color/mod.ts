import { defineSource, type SourceType } from "../../core/source/define.ts";
import {
  OBS_ICON_TYPE_COLOR,
  OBS_SOURCE_CAP_OBSOLETE,
  OBS_SOURCE_CUSTOM_DRAW,
  OBS_SOURCE_SRGB,
  OBS_SOURCE_VIDEO,
} from "../../core/source/source_flags.ts";
import { unpackColor } from "../../graphics/color.ts";
import { drawColor } from "../../graphics/draw.ts";

/** The settings of a colour source. */
export interface ColorSettings {
  /** As 0xAABBGGRR. */
  color: number;
  /** In pixels. */
  width: number;
  /** In pixels. */
  height: number;
}

/** The settings of each version of the colour source, by its id. */
export interface ColorSourceSettings {
  /** A rectangle of one colour: white and square by default. */
  color_source: ColorSettings;
  /** A rectangle of one colour: white by default. */
  color_source_v2: ColorSettings;
  /** A rectangle of one colour: light grey by default. */
  color_source_v3: ColorSettings;
}

function colorSource(version: number, flag: number, defaults: ColorSettings): SourceType<ColorSettings> {
  return defineSource({
    id: "color_source",
    version,
    name: "Colour",
    icon_type: OBS_ICON_TYPE_COLOR,
    output_flags: OBS_SOURCE_VIDEO | OBS_SOURCE_CUSTOM_DRAW | flag,
    defaults,
    properties: {
      color: { type: "color_alpha", label: "Colour" },
      width: { type: "int", label: "Width", min: 0, max: 4096 },
      height: { type: "int", label: "Height", min: 0, max: 4096 },
    },
    create: (_, settings) => ({ settings }),
    update: (state, settings) => state.settings = settings,
    get_width: ({ settings }) => settings.width,
    get_height: ({ settings }) => settings.height,
    video_version: ({ settings }) => settings,
    video_render: ({ settings: { color, width, height } }) =>
      drawColor(unpackColor(color), { width, height, linear: true }),
  });
}

/** A rectangle of one colour, in each version. */
export const colorSources: readonly SourceType<ColorSettings>[] = [
  colorSource(1, OBS_SOURCE_CAP_OBSOLETE, { color: 0xffffffff, width: 400, height: 400 }),
  colorSource(2, OBS_SOURCE_CAP_OBSOLETE, { color: 0xffffffff, width: 1920, height: 1080 }),
  colorSource(3, OBS_SOURCE_SRGB, { color: 0xffd1d1d1, width: 1920, height: 1080 }),
];
