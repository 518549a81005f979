import type { FontSettings } from "./css_font.ts";

/** How a text looks. Both text types translate their settings into this. Colours are CSS colours. */
export interface TextStyle {
  font: FontSettings & { size: number };
  /**
   * Whose measures to follow, so that saved scenes keep their layout. To FreeType the size is the em, and the
   * text ends at its lowest ink. To GDI+ the size is the height of a line.
   */
  measures: "freetype" | "gdi";
  /** Where lines lie across the box: 0 is left, 1 is right. */
  align: number;
  /** Where the text lies down the box: 0 is the top, 1 is the bottom. */
  valign: number;
  /** Of the box, if it does not follow the text. What lies outside is cut off. */
  width?: number;
  /** Of the box, if it does not follow the text. */
  height?: number;
  /** Where a line may break to fit a fixed width. */
  wrap?: "words" | "characters";
  /** The space that the box keeps around the text. */
  margin: { left: number; top: number; right: number; bottom: number };
  color: string;
  /** Fades from `color` to another: down each line, or over the box at an angle clockwise from the right. */
  gradient?: { to: string; direction: "each line" | number };
  /** `reach` is how far it stands out from the letters. */
  outline?: { reach: number; color: string };
  /** How far a black shadow falls, to the right and down. */
  shadow?: number;
  background?: string;
  /** Turns the finished box a quarter clockwise. */
  vertical?: boolean;
  antialias: boolean;
}

/** A colour as OBS stores it, with red in the lowest byte. `opacity`, from 0 to 1, replaces its own alpha. */
export function cssColor(abgr: number, opacity: number = (abgr >>> 24) / 255): string {
  return `rgba(${abgr & 255}, ${abgr >> 8 & 255}, ${abgr >> 16 & 255}, ${opacity})`;
}
