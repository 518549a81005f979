/** In a font's `flags`: bold. */
export const OBS_FONT_BOLD = 1;
/** In a font's `flags`: italic. */
export const OBS_FONT_ITALIC = 2;
/** In a font's `flags`: underlined. */
export const OBS_FONT_UNDERLINE = 4;
/** In a font's `flags`: struck through. */
export const OBS_FONT_STRIKEOUT = 8;
