import { filterInput } from "../../core/source/filter_drawing.ts";
import type { Source } from "../../core/source/source.ts";
import type { PropertySpecs } from "../../data/property_spec.ts";
import { GS_CS_SRGB, isHighRange } from "../../graphics/color_space.ts";
import { drawTexture, targetSpace } from "../../graphics/draw.ts";
import type { Texture } from "../../graphics/texture.ts";

/** The `GS_CS_*` of what a filter is given. As `video_get_color_space`, it lets HDR through the filter. */
export function inputSpace(source: Source, preferred: readonly number[] = []): number {
  return source.filters.target?.picture.baseColorSpace(preferred) ?? GS_CS_SRGB;
}

/** What a filter is given, unless that is HDR. */
export function sdrInput(source: Source): Texture | null {
  const space = inputSpace(source, [targetSpace()]);
  return isHighRange(space) ? null : filterInput(source, space);
}

/** Draws what a filter is given. Unlike `skipFilter`, it leaves that in linear light for a filter that is not. */
export function passInput(source: Source): void {
  const image = filterInput(source);
  if (image) drawTexture(image);
}

/** The note on a filter that leaves HDR pictures as they are. */
export const SDR_ONLY: PropertySpecs = {
  sdr_only_info: { type: "text", text: "info", label: "This filter leaves HDR pictures as they are." },
};
