/** What the planner weighs its choices by. Costs are in shaded pixels. */
export interface Costs {
  /** What one more region costs, whatever its size. */
  readonly region: number;
  /** Past this many rectangles, the planner stops cutting the canvas up. */
  readonly mostRegions: number;
  /** Whether the shim scales and converts video, and lays stills over it, to keep it off the GPU. */
  readonly kernels: boolean;
}

/** Every shaded pixel costs CPU time, some twenty times as much as a copied one. */
export const SOFTWARE_COSTS: Costs = { region: 2048, mostRegions: 48, kernels: true };

/** Shading is nearly free, and only the way to the GPU and back counts. These are estimates, not measurements. */
export const HARDWARE_COSTS: Costs = { region: 65536, mostRegions: 12, kernels: false };
