import { isAddress } from "../base/location.ts";
import { Refusal } from "../base/refusal.ts";

/** A colour: `"#rgb"`, `"#rrggbb"` or `"#rrggbbaa"`, or a number as OBS's settings hold it, 0xAABBGGRR. */
export type Color = string | number;

/** What any new source can be given. */
export interface NameOption {
  /** Its name, which gets a number if it is taken. */
  name?: string;
}

/** How a file or a stream is played. */
export interface MediaOptions extends NameOption {
  /** Whether a file starts again at its end. */
  loop?: boolean;
  /** How fast a file plays; 1 unless given. */
  speed?: number;
  /** A multiplier for its sound; 1 unless given. */
  volume?: number;
}

/** How a text looks. */
export interface TextOptions extends NameOption {
  /** The font's size in pixels; 48 unless given. */
  size?: number;
  /** The font's family; the system's sans-serif unless given. */
  font?: string;
  /** Whether it is bold. */
  bold?: boolean;
  /** Whether it is italic. */
  italic?: boolean;
  /** White unless given. */
  color?: Color;
  /** Whether it has a black outline. */
  outline?: boolean;
  /** Whether it has a drop shadow. */
  shadow?: boolean;
  /** The width in pixels at which lines are wrapped. */
  wrap?: number;
}

/** A colour as OBS's settings hold it: 0xAABBGGRR. */
export function obsColor(color: Color): number {
  if (typeof color === "number") return color;
  const digits = color.match(/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i)?.[1];
  if (!digits) throw new Refusal(`Cannot read the colour "${color}": write it as #rgb, #rrggbb or #rrggbbaa`);
  const pairs = (digits.length <= 4 ? digits.replace(/./g, "$&$&") : digits).padEnd(8, "f").match(/../g)!;
  return parseInt(pairs.reverse().join(""), 16);
}

export function mediaSettings(location: string, { loop, speed }: MediaOptions): object {
  // A stream stays connected while it is off air, so that cutting to it shows a picture at once.
  if (isAddress(location)) return { is_local_file: false, input: location, restart_on_activate: false };
  return { local_file: location, looping: loop, speed_percent: speed && Math.round(100 * speed) };
}

export function textSettings(text: string, options: TextOptions): object {
  const { size = 48, font = "Sans Serif", bold, italic, color = "#fff", outline, shadow, wrap } = options;
  return {
    text,
    font: { face: font, size, style: "", flags: (bold ? 1 : 0) | (italic ? 2 : 0) },
    color1: obsColor(color),
    color2: obsColor(color),
    outline,
    drop_shadow: shadow,
    ...wrap ? { custom_width: wrap, word_wrap: true } : {},
  };
}
