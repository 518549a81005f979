import type { PropertySpec } from "../../data/property_spec.ts";

/** A slider for a real number. */
export function slider(label: string, min: number, max: number): PropertySpec {
  return { type: "float", label, min, max, step: 0.0001, slider: true };
}

/** A slider for a whole number. */
export function wholeSlider(label: string, min: number, max: number): PropertySpec {
  return { type: "int", label, min, max, step: 1, slider: true };
}
