import type { SourceType } from "../../core/source/define.ts";
import { browserSource } from "./browser/browser_source.ts";
import { imageSource } from "./image_source.ts";
import { SLIDESHOWS } from "./slideshow/slideshow.ts";
import { FREETYPE_TEXTS } from "./text/freetype_text.ts";
import { GDI_TEXTS } from "./text/gdi_text.ts";

export const STILL_SOURCES: readonly SourceType[] = [
  imageSource,
  ...FREETYPE_TEXTS,
  ...GDI_TEXTS,
  ...SLIDESHOWS,
  browserSource,
];
