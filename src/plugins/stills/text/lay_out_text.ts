import type { SKRSContext2D } from "npm:@napi-rs/canvas@1.2.1";
import { LIMITS } from "../../../base/limits.ts";
import { cssFont } from "./css_font.ts";
import { freetypeMeasures, gdiMeasures } from "./font_measures.ts";
import type { TextStyle } from "./text_style.ts";
import { wrapLine } from "./wrap_line.ts";

const RIGHT_TO_LEFT = /^\P{L}*[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;

/** A shaped line in its box. */
export interface Line {
  text: string;
  direction: "ltr" | "rtl";
  x: number;
  baseline: number;
  advance: number;
  /** How far its ink reaches from `x` and `baseline`, each in its own direction. */
  ink: { left: number; right: number; up: number; down: number };
}

/** Where the lines of a text lie, before a vertical one is turned. */
export interface TextLayout {
  font: string;
  em: number;
  width: number;
  height: number;
  lines: Line[];
}

/** Breaks, measures and places a text. It changes the font of `ruler`. */
export function layOutText(ruler: SKRSContext2D, text: string, style: TextStyle): TextLayout {
  const { margin, wrap } = style;
  const measures = (style.measures === "gdi" ? gdiMeasures : freetypeMeasures)(ruler, style.font);
  const { em } = measures;
  const font = ruler.font = cssFont(style.font, em);
  const [across, down] = [margin.left + margin.right, margin.top + margin.bottom];
  const fits = (line: string): boolean => ruler.measureText(line).width <= (style.width ?? Infinity) - across;
  const lines = text.replaceAll("\t", "    ").split("\n").flatMap((paragraph) => {
    const direction = RIGHT_TO_LEFT.test(paragraph) ? "rtl" : "ltr";
    const parts = wrap ? wrapLine(paragraph, wrap === "words", fits) : [paragraph];
    return parts.map((part) => measure(ruler, part, direction));
  });

  const { ascent, pitch, descent } = measures.spacing(lines.map(({ ink }) => ink));
  const textWidth = lines.reduce((widest, { advance }) => Math.max(widest, advance), 0);
  const textHeight = ascent + pitch * (lines.length - 1) + descent;
  const side = (length: number): number => Math.min(Math.round(length), LIMITS.pictureSide);
  const [width, height] = [side(style.width ?? textWidth + across), side(style.height ?? textHeight + down)];
  lines.forEach((line, i) => {
    line.x = Math.round(margin.left + style.align * (width - across - line.advance));
    line.baseline = Math.round(margin.top + style.valign * (height - down - textHeight) + ascent + pitch * i);
  });
  return { font, em, width, height, lines };
}

function measure(ruler: SKRSContext2D, text: string, direction: Line["direction"]): Line {
  ruler.direction = direction;
  ruler.textAlign = "left";
  const metrics = ruler.measureText(text);
  const ink = {
    left: metrics.actualBoundingBoxLeft,
    right: metrics.actualBoundingBoxRight,
    up: metrics.actualBoundingBoxAscent,
    down: metrics.actualBoundingBoxDescent,
  };
  return { text, direction, x: 0, baseline: 0, advance: metrics.width, ink };
}
