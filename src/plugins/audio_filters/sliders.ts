import type { PropertySpec } from "../../data/property_spec.ts";

/** A slider for a level. */
export function decibels(label: string, min: number, max: number): PropertySpec {
  return { type: "float", label, min, max, step: 0.1, slider: true, suffix: " dB" };
}

/** A slider for a time. */
export function milliseconds(label: string, min: number, max: number): PropertySpec {
  return { type: "int", label, min, max, step: 1, slider: true, suffix: " ms" };
}

/** A slider for the ratio of a compressor or an expander. */
export function ratio(min: number, max: number): PropertySpec {
  return { type: "float", label: "Ratio", min, max, step: 0.1, slider: true, suffix: ":1" };
}
