import { defineSource, type SourceType } from "../../../core/source/define.ts";
import { missingFileIn } from "../../../core/source/missing_file.ts";
import {
  OBS_SOURCE_CAP_OBSOLETE,
  OBS_SOURCE_CUSTOM_DRAW,
  OBS_SOURCE_SRGB,
  OBS_SOURCE_VIDEO,
} from "../../../core/source/source_flags.ts";
import type { PropertySpec, PropertySpecs } from "../../../data/property_spec.ts";
import { completeFont, type FontSettings } from "./css_font.ts";
import { type ShownText, TEXT_CALLBACKS } from "./shown_text.ts";
import { cssColor, type TextStyle } from "./text_style.ts";

/** The settings of `text_gdiplus`. Colours are `0xBBGGRR`, and opacities run from 0 to 100. */
export interface GdiTextSettings {
  /** What it says. */
  text?: string;
  /** Its size is the height of a line. */
  font: FontSettings;
  /** Reads `file` in place of `text`. */
  read_from_file?: boolean;
  /** A file in UTF-8, UTF-16 or Windows-1252. It is read again when it changes. */
  file?: string;
  /** Smooths the edges of letters. */
  antialiasing: boolean;
  /** 0 keeps the case, 1 is UPPER, 2 is lower, and 3 Starts Each Word With A Capital. */
  transform: number;
  /** Turns the text a quarter clockwise. */
  vertical?: boolean;
  /** Of the letters. */
  color: number;
  /** Of the letters. */
  opacity: number;
  /** Fades from `color` to `gradient_color`. */
  gradient?: boolean;
  /** At the end of the gradient. */
  gradient_color: number;
  /** At the end of the gradient. */
  gradient_opacity: number;
  /** In degrees: 0 fades to the right, and 90 downwards. */
  gradient_dir: number;
  /** Of the box behind the text. */
  bk_color: number;
  /** Of the box behind the text. */
  bk_opacity: number;
  /** Where lines lie across the box. */
  align: "left" | "center" | "right";
  /** Where the text lies down the box. */
  valign: "top" | "center" | "bottom";
  /** Draws an outline. */
  outline?: boolean;
  /** The width of its pen, half of which shows. */
  outline_size: number;
  /** Of the outline. */
  outline_color: number;
  /** Of the outline. */
  outline_opacity: number;
  /** Shows only the last `chatlog_lines` lines. */
  chatlog?: boolean;
  /** How many lines `chatlog` keeps. */
  chatlog_lines: number;
  /** Gives the box a fixed size. */
  extents?: boolean;
  /** The fixed width. */
  extents_cx: number;
  /** The fixed height. */
  extents_cy: number;
  /** Breaks lines to fit the fixed size. */
  extents_wrap: boolean;
}

const PLACES: Record<string, number | undefined> = { center: 0.5, right: 1, bottom: 1 };
const TRANSFORMS: Record<number, ((text: string) => string) | undefined> = {
  1: (text) => text.toUpperCase(),
  2: (text) => text.toLowerCase(),
  3: (text) => text.toLowerCase().replace(/(?<!\S)\S/gu, (first) => first.toUpperCase()),
};

const percent = (label: string): PropertySpec => ({
  type: "int",
  label,
  min: 0,
  max: 100,
  slider: true,
  suffix: "%",
});

const PROPERTIES: PropertySpecs = {
  font: { type: "font", label: "Font" },
  read_from_file: { type: "bool", label: "Read from a file" },
  text: { type: "text", label: "Text", text: "multiline" },
  file: { type: "path", label: "Text file", filter: "Text files (*.txt);;All files (*.*)" },
  antialiasing: { type: "bool", label: "Smooth edges" },
  transform: {
    type: "list",
    label: "Case",
    options: [["As written", 0], ["Upper", 1], ["Lower", 2], ["Start", 3]],
  },
  vertical: { type: "bool", label: "Vertical" },
  color: { type: "color", label: "Colour" },
  opacity: percent("Opacity"),
  gradient: { type: "bool", label: "Gradient" },
  gradient_color: { type: "color", label: "Gradient colour" },
  gradient_opacity: percent("Gradient opacity"),
  gradient_dir: { type: "float", label: "Gradient direction", min: 0, max: 360, step: 0.1, slider: true },
  bk_color: { type: "color", label: "Background colour" },
  bk_opacity: percent("Background opacity"),
  align: { type: "list", label: "Alignment", options: ["left", "center", "right"] },
  valign: { type: "list", label: "Vertical alignment", options: ["top", "center", "bottom"] },
  outline: { type: "bool", label: "Outline" },
  outline_size: { type: "int", label: "Outline size", min: 1, max: 20 },
  outline_color: { type: "color", label: "Outline colour" },
  outline_opacity: percent("Outline opacity"),
  chatlog: { type: "bool", label: "Show only the last lines" },
  chatlog_lines: { type: "int", label: "Last lines", min: 1, max: 1000 },
  extents: { type: "bool", label: "Fixed size" },
  extents_cx: { type: "int", label: "Width", min: 32, max: 8000 },
  extents_cy: { type: "int", label: "Height", min: 32, max: 8000 },
  extents_wrap: { type: "bool", label: "Break lines" },
};

function styleOf(settings: GdiTextSettings, font: TextStyle["font"]): TextStyle {
  const { vertical, extents_cx, extents_cy, gradient_dir } = settings;
  const paint = (color: number, opacity: number): string => cssColor(color, opacity / 100);
  const reach = settings.outline ? Math.max(0, settings.outline_size) / 2 : 0;
  const [across, down] = [PLACES[settings.align] ?? 0, PLACES[settings.valign] ?? 0];
  // The settings speak of the finished box, and the style of the one that is then turned.
  const [width, height] = vertical ? [extents_cy, extents_cx] : [extents_cx, extents_cy];
  return {
    font,
    measures: "gdi",
    align: vertical ? down : across,
    valign: vertical ? 1 - across : down,
    ...settings.extents && { width, height, wrap: settings.extents_wrap ? "words" : undefined },
    margin: { left: reach, top: reach, right: reach, bottom: reach },
    color: paint(settings.color, settings.opacity),
    gradient: settings.gradient
      ? {
        to: paint(settings.gradient_color, settings.gradient_opacity),
        direction: gradient_dir - (vertical ? 90 : 0),
      }
      : undefined,
    outline: reach ? { reach, color: paint(settings.outline_color, settings.outline_opacity) } : undefined,
    background: settings.bk_opacity > 0 ? paint(settings.bk_color, settings.bk_opacity) : undefined,
    vertical,
    antialias: settings.antialiasing,
  };
}

function gdiText(version: number, size: number, flags: number): SourceType<GdiTextSettings> {
  const font = { face: "Arial", flags: 0, size, style: "" };
  const defaults: GdiTextSettings = {
    font,
    antialiasing: true,
    transform: 0,
    color: 0xffffff,
    opacity: 100,
    gradient_color: 0xffffff,
    gradient_opacity: 100,
    gradient_dir: 90,
    bk_color: 0,
    bk_opacity: 0,
    align: "left",
    valign: "top",
    outline_size: 2,
    outline_color: 0xffffff,
    outline_opacity: 100,
    chatlog_lines: 6,
    extents_cx: 100,
    extents_cy: 100,
    extents_wrap: true,
  };
  return defineSource<GdiTextSettings, ShownText>({
    ...TEXT_CALLBACKS,
    id: "text_gdiplus",
    version,
    name: "Text (GDI+)",
    output_flags: OBS_SOURCE_VIDEO | OBS_SOURCE_CUSTOM_DRAW | OBS_SOURCE_SRGB | flags,
    defaults,
    properties: PROPERTIES,
    update(shown, settings) {
      const wording = {
        text: settings.text ?? "",
        file: settings.read_from_file ? settings.file ?? "" : undefined,
        lastLines: settings.chatlog ? settings.chatlog_lines : undefined,
        transform: TRANSFORMS[settings.transform],
      };
      shown.set(wording, styleOf(settings, completeFont(settings.font, font)));
    },
    missing_files: ({ source }) =>
      source.settings.getBool("read_from_file") ? missingFileIn(source, "file") : [],
  });
}

/** The text of OBS on Windows, which works everywhere here. */
export const GDI_TEXTS: readonly SourceType<GdiTextSettings>[] = [
  gdiText(1, 36, OBS_SOURCE_CAP_OBSOLETE),
  gdiText(2, 256, OBS_SOURCE_CAP_OBSOLETE),
  gdiText(3, 256, 0),
];
