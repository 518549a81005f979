import {
  OBS_SOURCE_CAP_OBSOLETE,
  OBS_SOURCE_SRGB,
  OBS_SOURCE_VIDEO,
} from "../../core/source/source_flags.ts";
import type { PropertySpec } from "../../data/property_spec.ts";
import { slider, wholeSlider } from "./sliders.ts";

/** What tells apart the versions of the filters that have two. */
export interface Version {
  version: number;
  output_flags: number;
  /** Whether it works in linear light, rather than on encoded values. */
  linear: boolean;
  /** The `opacity` that hides nothing. */
  opaque: number;
  opacity: PropertySpec;
}

export const V1: Version = {
  version: 1,
  output_flags: OBS_SOURCE_VIDEO | OBS_SOURCE_CAP_OBSOLETE,
  linear: false,
  opaque: 100,
  opacity: wholeSlider("Opacity", 0, 100),
};

export const V2: Version = {
  version: 2,
  output_flags: OBS_SOURCE_VIDEO | OBS_SOURCE_SRGB,
  linear: true,
  opaque: 1,
  opacity: slider("Opacity", 0, 1),
};
