import { defineFilter, type SourceType } from "../../core/source/define.ts";
import { filterInput } from "../../core/source/filter_drawing.ts";
import type { PropertySpecs } from "../../data/property_spec.ts";
import { GS_CS_SRGB } from "../../graphics/color_space.ts";
import { drawTexture } from "../../graphics/draw.ts";
import type { Effect, EffectParameters } from "../../graphics/effect.ts";
import { inputSpace, passInput, SDR_ONLY, sdrInput } from "./input_space.ts";
import type { Version } from "./versions.ts";

/** A filter for SDR pictures that is one effect, with parameters that follow from its settings. */
export interface ShadedFilter<Values> {
  id: string;
  name: string;
  defaults: Values;
  properties: PropertySpecs;
  /** If it has a parameter `texel`, that is given the size of a pixel in texture coordinates. */
  effect: Effect;
  technique?: string;
  /** Whether an HDR picture is tone-mapped and then filtered, rather than left as it is. */
  toneMaps?: boolean;
  /** Null for settings that change nothing, so that video can stay off the GPU. */
  parameters(settings: Values): EffectParameters | null;
}

/** Defines one version of such a filter. */
export function shadedFilter<Values extends object>(
  { version, output_flags }: Version,
  { effect, technique, toneMaps, parameters, properties, ...members }: ShadedFilter<Values>,
): SourceType<Values> {
  const wantsTexel = effect.parameters.includes("texel");
  return defineFilter({
    ...members,
    version,
    output_flags,
    properties: toneMaps ? properties : { ...SDR_ONLY, ...properties },
    create: (source) => ({ source, values: null as EffectParameters | null }),
    update: (state, settings) => state.values = parameters(settings),
    video_get_color_space: toneMaps ? undefined : ({ source }, preferred) => inputSpace(source, preferred),
    video_render({ source, values }) {
      const image = toneMaps ? filterInput(source, GS_CS_SRGB) : sdrInput(source);
      if (!image) return passInput(source);
      if (!values) return drawTexture(image);
      const texel = wantsTexel && { texel: [1 / image.width, 1 / image.height] };
      effect.draw({ ...values, ...texel, image }, { technique });
    },
  });
}
