import type { SKRSContext2D } from "npm:@napi-rs/canvas@1.2.1";
import { cssFont } from "./css_font.ts";
import type { TextStyle } from "./text_style.ts";

/** Metrics come in whole pixels, so proportions are read from a large font. */
const PROBE_SIZE = 2048;
/** Above this size, ink is measured more coarsely. */
const INK_PROBE_SIZE = 256;
/** What OBS's FreeType source leaves between lines, at any size. */
const FREETYPE_LINE_GAP = 4;
/** Arial's ascent and descent at the probe's size. Windows draws Arial for a font that it lacks. */
const ARIAL = { fontBoundingBoxAscent: 1854, fontBoundingBoxDescent: 434 };

/** What a font's size means to one of OBS's text sources. */
export interface FontMeasures {
  em: number;
  /** For lines with this ink: the room above the first baseline, from one to the next, and below the last. */
  spacing(inks: { up: number; down: number }[]): { ascent: number; pitch: number; descent: number };
}

/** A line is as high as the tallest glyph, which among the Latin ones is the bar. */
export function freetypeMeasures(ruler: SKRSContext2D, font: TextStyle["font"]): FontMeasures {
  ruler.font = cssFont(font, INK_PROBE_SIZE);
  const { actualBoundingBoxAscent: up, actualBoundingBoxDescent: down } = ruler.measureText("|");
  // Both ends are rounded outwards, which adds a pixel.
  const tallest = (up + down - 1) * font.size / INK_PROBE_SIZE;
  return {
    em: font.size,
    spacing(inks) {
      const ascent = Math.round(inks.reduce((most, { up }) => Math.max(most, up), tallest));
      return { ascent, pitch: ascent + FREETYPE_LINE_GAP, descent: Math.max(0, inks.at(-1)!.down) };
    },
  };
}

/** The size is the font's ascent and descent together. */
export function gdiMeasures(ruler: SKRSContext2D, font: TextStyle["font"]): FontMeasures {
  const [own, other] = ["serif", "monospace"].map((standIn) => {
    ruler.font = cssFont(font, PROBE_SIZE, standIn);
    return ruler.measureText("i");
  });
  // Only a font that is installed measures the same whatever stands behind it.
  const { fontBoundingBoxAscent: up, fontBoundingBoxDescent: down } = own.width === other.width ? own : ARIAL;
  const scale = font.size / (up + down || PROBE_SIZE);
  return {
    em: PROBE_SIZE * scale,
    spacing: () => ({ ascent: up * scale, pitch: font.size, descent: down * scale }),
  };
}
