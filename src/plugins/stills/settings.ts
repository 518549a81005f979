import type { BrowserSettings } from "./browser/browser_source.ts";
import type { ImageSettings } from "./image_source.ts";
import type { SlideshowSettings } from "./slideshow/slideshow.ts";
import type { FreetypeTextSettings } from "./text/freetype_text.ts";
import type { GdiTextSettings } from "./text/gdi_text.ts";

export type { FontSettings } from "./text/css_font.ts";
export type { BrowserSettings, FreetypeTextSettings, GdiTextSettings, ImageSettings, SlideshowSettings };

/** The settings of the image, text, slide show and browser sources, by id. */
export interface StillSourceSettings {
  /** An image file. */
  image_source: ImageSettings;
  /** Text, 32 pixels high by default. */
  text_ft2_source: FreetypeTextSettings;
  /** Text. */
  text_ft2_source_v2: FreetypeTextSettings;
  /** Text with a box and alignment, 36 pixels high by default. */
  text_gdiplus: GdiTextSettings;
  /** Text with a box and alignment, under its second id. */
  text_gdiplus_v2: GdiTextSettings;
  /** Text with a box and alignment. */
  text_gdiplus_v3: GdiTextSettings;
  /** Images one after another, in a box that holds the largest. */
  slideshow: SlideshowSettings;
  /** Images one after another, in a box of 1920×1080 by default. */
  slideshow_v2: SlideshowSettings;
  /** A web page. */
  browser_source: BrowserSettings;
}
