import { LIMITS } from "../../../base/limits.ts";
import { OBS_FONT_BOLD, OBS_FONT_ITALIC } from "./font_flags.ts";

/** A font, as OBS stores it. */
export interface FontSettings {
  /** The family. A character that it lacks comes from another font, and a missing family is a sans-serif. */
  face?: string;
  /** In pixels. */
  size?: number;
  /** The family's member, as in `"Bold Italic"` or `"Light"`. */
  style?: string;
  /** A sum of `OBS_FONT_BOLD`, `OBS_FONT_ITALIC`, `OBS_FONT_UNDERLINE` and `OBS_FONT_STRIKEOUT`. */
  flags?: number;
}

const WEIGHTS: [RegExp, number][] = [
  [/thin|hairline/i, 100],
  [/(extra|ultra).?light/i, 200],
  [/light/i, 300],
  [/medium/i, 500],
  [/[sd]emi.?bold/i, 600],
  [/(extra|ultra).?bold/i, 800],
  [/bold/i, 700],
  [/black|heavy/i, 900],
];

/** What stands in for a family that is missing: one with the same widths where there is one, then its kind. */
const STAND_INS: [RegExp, string][] = [
  [/^(arial|helvetica)$/i, `"Liberation Sans", Arimo, sans-serif`],
  [/^times( new roman)?$/i, `"Liberation Serif", Tinos, serif`],
  [/^courier( new)?$/i, `"Liberation Mono", Cousine, monospace`],
  [/mono|consol|menlo|monaco/i, "monospace"],
  [/^(?!.*sans).*(serif|georgia|cambria|garamond)/i, "serif"],
];

function standInFor(face: string): string {
  return STAND_INS.find(([name]) => name.test(face))?.[1] ?? "sans-serif";
}

/** The value of a canvas's `font` for these settings, with an em of `pixels`. */
export function cssFont(
  { face = "", style = "", flags = 0 }: FontSettings,
  pixels: number,
  standIn: string = standInFor(face),
): string {
  const named = WEIGHTS.find(([name]) => name.test(style))?.[1] ?? 400;
  const weight = flags & OBS_FONT_BOLD && named < 600 ? 700 : named;
  const slant = flags & OBS_FONT_ITALIC || /italic|oblique/i.test(style) ? "italic" : "normal";
  // Qt adds the foundry in brackets where two have a family of one name.
  const family = face.replace(/ \[.*\]$|["\\\p{Cc}]/gu, "") || "Sans Serif";
  return `${slant} ${weight} ${pixels}px "${family}", ${standIn}`;
}

/** A font with what it lacks taken from the type's default, as a script may give only a size or a face. */
export function completeFont(
  font: FontSettings | undefined,
  fallback: Required<FontSettings>,
): Required<FontSettings> {
  const { face, size = 0, style, flags } = font ?? {};
  return {
    face: face || fallback.face,
    size: size > 0 ? Math.min(size, LIMITS.pictureSide) : fallback.size,
    style: style ?? "",
    flags: flags ?? 0,
  };
}
