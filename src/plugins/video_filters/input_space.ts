import type { Source } from "../../core/source/source.ts";
import type { PropertySpecs } from "../../data/property_spec.ts";
import { GS_CS_SRGB } from "../../graphics/color_space.ts";

/** The `GS_CS_*` of what a filter is given. As `video_get_color_space`, it lets HDR through the filter. */
export function inputSpace(source: Source, preferred: readonly number[] = []): number {
  return source.filters.target?.picture.baseColorSpace(preferred) ?? GS_CS_SRGB;
}

/** The note on a filter that leaves HDR pictures as they are. */
export const SDR_ONLY: PropertySpecs = {
  sdr_only_info: { type: "text", text: "info", label: "This filter leaves HDR pictures as they are." },
};
