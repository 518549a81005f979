import type { SourceType } from "../../core/source/define.ts";
import { Effect } from "../../graphics/effect.ts";
import { shadedFilter } from "./shaded_filter.ts";
import code from "./sharpness_filter.wgsl" with { type: "text" };
import { slider } from "./sliders.ts";
import { V1, V2 } from "./versions.ts";

/** The settings of the filter that sharpens. */
export interface SharpnessSettings {
  /** From 0 to 1. */
  sharpness: number;
}

const effect = new Effect(code, "sharpen");

/** Brings out fine detail, in each version. */
export const sharpnessFilters: readonly SourceType<SharpnessSettings>[] = [V1, V2].map((version) =>
  shadedFilter<SharpnessSettings>(version, {
    id: "sharpness_filter",
    name: "Sharpen",
    effect,
    defaults: { sharpness: 0.08 },
    properties: { sharpness: slider("Sharpness", 0, 1) },
    parameters: ({ sharpness }) => sharpness === 0 ? null : { sharpness },
  })
);
