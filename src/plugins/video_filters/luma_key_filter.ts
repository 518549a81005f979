import type { SourceType } from "../../core/source/define.ts";
import { Effect } from "../../graphics/effect.ts";
import code from "./luma_key_filter.wgsl" with { type: "text" };
import { shadedFilter } from "./shaded_filter.ts";
import { slider } from "./sliders.ts";
import { V1, V2 } from "./versions.ts";

/** The settings of a luma key, each from 0 to 1. */
export interface LumaKeySettings {
  /** What is brighter is taken out. */
  luma_max: number;
  /** How far below that the picture starts to fade. */
  luma_max_smooth: number;
  /** What is darker is taken out. */
  luma_min: number;
  /** How far above that the picture is whole. */
  luma_min_smooth: number;
}

/** A ramp of no width is undefined in WGSL. */
const HARD = 1e-5;
const effect = new Effect(code, "luma key");

/** Takes out what is too dark or too bright, in each version. */
export const lumaKeyFilters: readonly SourceType<LumaKeySettings>[] = [V1, V2].map((version) =>
  shadedFilter<LumaKeySettings>(version, {
    id: "luma_key_filter",
    name: "Luma key",
    effect,
    technique: version.linear ? "Linear" : "Encoded",
    defaults: { luma_max: 1, luma_max_smooth: 0, luma_min: 0, luma_min_smooth: 0 },
    properties: {
      luma_max: slider("Highest luma", 0, 1),
      luma_max_smooth: slider("Softness at the top", 0, 1),
      luma_min: slider("Lowest luma", 0, 1),
      luma_min_smooth: slider("Softness at the bottom", 0, 1),
    },
    parameters: ({ luma_min: min, luma_min_smooth: rise, luma_max: max, luma_max_smooth: fall }) => ({
      edges: [min, min + Math.max(rise, HARD), max - Math.max(fall, HARD), max],
    }),
  })
);
