import type { PropertySpecs } from "../../data/property_spec.ts";

type Spec = PropertySpecs[string];

/** A slider for a level. */
export function decibels(label: string, min: number, max: number): Spec {
  return { type: "float", label, min, max, step: 0.1, slider: true, suffix: " dB" };
}

/** A slider for a time. */
export function milliseconds(label: string, min: number, max: number): Spec {
  return { type: "int", label, min, max, step: 1, slider: true, suffix: " ms" };
}

/** A slider for the ratio of a compressor or an expander. */
export function ratio(min: number, max: number): Spec {
  return { type: "float", label: "Ratio", min, max, step: 0.1, slider: true, suffix: ":1" };
}
