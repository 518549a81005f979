import { Effect } from "../../graphics/effect.ts";
import code from "./wipe_patterns.wgsl" with { type: "text" };

const effect = new Effect(code, "wipe patterns");

/** The patterns that are computed, under the names of the images that OBS has for them. */
export const WIPE_PATTERNS: readonly string[] = `
  barndoor-botleft barndoor-h barndoor-topleft barndoor-v blinds-h box-botleft box-botright box-topleft
  box-topright burst checkerboard-small circles clock cloud curtain fan fractal iris linear-h linear-topleft
  linear-topright linear-v parallel-zigzag-h parallel-zigzag-v sinus9 spiral square squares stripes strips-h
  strips-v watercolor zigzag-h zigzag-v
`.trim().split(/\s+/).map((name) => `${name}.png`);

/** Draws one of them in greys. */
export function drawWipePattern(name: string, width: number, height: number): void {
  effect.draw({}, { width, height, technique: name.replace(".png", "").replaceAll("-", "_") });
}
