import { defineSource, type SourceType } from "../../../core/source/define.ts";
import { missingFileIn } from "../../../core/source/missing_file.ts";
import {
  OBS_SOURCE_CAP_OBSOLETE,
  OBS_SOURCE_CUSTOM_DRAW,
  OBS_SOURCE_VIDEO,
} from "../../../core/source/source_flags.ts";
import type { PropertySpecs } from "../../../data/property_spec.ts";
import { completeFont, type FontSettings } from "./css_font.ts";
import { type ShownText, TEXT_CALLBACKS } from "./shown_text.ts";
import { cssColor, type TextStyle } from "./text_style.ts";

/** The settings of `text_ft2_source`. Colours are `0xAABBGGRR`. */
export interface FreetypeTextSettings {
  /** What it says. */
  text?: string;
  /** Its size is that of an em. */
  font: FontSettings;
  /** Reads `text_file` in place of `text`. */
  from_file?: boolean;
  /** A file in UTF-8, UTF-16 or Windows-1252. It is read again when it changes. */
  text_file?: string;
  /** Shows only the last `log_lines` lines of the file. */
  log_mode?: boolean;
  /** How many lines `log_mode` keeps. */
  log_lines: number;
  /** Smooths the edges of letters. */
  antialiasing: boolean;
  /** The colour at the top of each line. */
  color1: number;
  /** The colour at the bottom of each line. */
  color2: number;
  /** Draws a black outline. */
  outline: boolean;
  /** Draws a black shadow. */
  drop_shadow: boolean;
  /** The width at which lines break. Under 100, the width follows the text. */
  custom_width?: number;
  /** Breaks lines between words, and not between letters. */
  word_wrap: boolean;
}

// These do not grow with the font, as they do not in OBS.
const [OUTLINE, SHADOW, LEAST_WIDTH] = [2, 4, 100];

const PROPERTIES: PropertySpecs = {
  font: { type: "font", label: "Font" },
  text: { type: "text", label: "Text", text: "multiline" },
  from_file: { type: "bool", label: "Read from a file" },
  antialiasing: { type: "bool", label: "Smooth edges" },
  log_mode: { type: "bool", label: "Show only the file's last lines" },
  log_lines: { type: "int", label: "Last lines", min: 1, max: 1000 },
  text_file: { type: "path", label: "Text file", filter: "Text files (*.txt);;All files (*.*)" },
  color1: { type: "color_alpha", label: "Top colour" },
  color2: { type: "color_alpha", label: "Bottom colour" },
  outline: { type: "bool", label: "Outline" },
  drop_shadow: { type: "bool", label: "Shadow" },
  custom_width: { type: "int", label: "Width", min: 0, max: 4096 },
  word_wrap: { type: "bool", label: "Break lines between words" },
};

function styleOf(settings: FreetypeTextSettings, font: TextStyle["font"]): TextStyle {
  const { color1, color2, outline, drop_shadow, custom_width = 0 } = settings;
  const [left, room] = [outline ? OUTLINE : 0, outline || drop_shadow ? SHADOW : 0];
  return {
    font,
    measures: "freetype",
    align: 0,
    valign: 0,
    ...custom_width >= LEAST_WIDTH &&
      { width: custom_width, wrap: settings.word_wrap ? "words" : "characters" },
    margin: { left, top: 0, right: room - left, bottom: room },
    color: cssColor(color1),
    gradient: color1 === color2 ? undefined : { to: cssColor(color2), direction: "each line" },
    outline: outline ? { reach: OUTLINE, color: "black" } : undefined,
    shadow: drop_shadow ? SHADOW : 0,
    antialias: settings.antialiasing,
  };
}

function freetypeText(version: number, size: number, flags: number): SourceType<FreetypeTextSettings> {
  const font = { face: "Sans Serif", flags: 0, size, style: "" };
  const defaults: FreetypeTextSettings = {
    font,
    log_lines: 6,
    antialiasing: true,
    color1: 0xffffffff,
    color2: 0xffffffff,
    outline: false,
    drop_shadow: false,
    word_wrap: false,
  };
  return defineSource<FreetypeTextSettings, ShownText>({
    ...TEXT_CALLBACKS,
    id: "text_ft2_source",
    version,
    name: "Text (FreeType 2)",
    output_flags: OBS_SOURCE_VIDEO | OBS_SOURCE_CUSTOM_DRAW | flags,
    defaults,
    properties: PROPERTIES,
    update(shown, settings) {
      const { text = "", from_file, text_file = "", log_mode, log_lines } = settings;
      const wording = from_file
        ? { text, file: text_file, lastLines: log_mode ? log_lines : undefined }
        : { text };
      shown.set(wording, styleOf(settings, completeFont(settings.font, font)));
    },
    missing_files: ({ source }) =>
      source.settings.getBool("from_file") ? missingFileIn(source, "text_file") : [],
  });
}

/** The text of OBS on Linux and macOS. Its versions differ in their default size. */
export const FREETYPE_TEXTS: readonly SourceType<FreetypeTextSettings>[] = [
  freetypeText(1, 32, OBS_SOURCE_CAP_OBSOLETE),
  freetypeText(2, 256, 0),
];
