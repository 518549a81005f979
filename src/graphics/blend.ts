/** How a draw combines with what is under it. All colours are premultiplied. */
export interface Blend {
  /** The factors and the operation for colour. */
  readonly color: Required<GPUBlendComponent>;
  /** The same for alpha. */
  readonly alpha: Required<GPUBlendComponent>;
  /** Equal for equal blends. */
  readonly key: string;
}

const known = new Map<string, Blend>();

/** The one object for a blend, so that `===` compares them. */
export function blendOf(
  color: [GPUBlendFactor, GPUBlendFactor],
  alpha: [GPUBlendFactor, GPUBlendFactor] = color,
  operation: GPUBlendOperation = "add",
): Blend {
  const key = [color, alpha, operation].join();
  // WebGPU wants the factors of these two operations, which ignore them, to be one.
  const ignored = operation === "min" || operation === "max";
  const component = ([srcFactor, dstFactor]: GPUBlendFactor[]): Required<GPUBlendComponent> =>
    ignored ? { srcFactor: "one", dstFactor: "one", operation } : { srcFactor, dstFactor, operation };
  if (!known.has(key)) known.set(key, { color: component(color), alpha: component(alpha), key });
  return known.get(key)!;
}

/** The name of a ready-made blend. */
export type BlendName =
  | "normal"
  | "additive"
  | "subtract"
  | "screen"
  | "multiply"
  | "lighten"
  | "darken"
  | "replace";

export const BLENDS: Readonly<Record<BlendName, Blend>> = {
  normal: blendOf(["one", "one-minus-src-alpha"]),
  additive: blendOf(["one", "one"]),
  subtract: blendOf(["one", "one"], ["one", "one"], "reverse-subtract"),
  screen: blendOf(["one", "one-minus-src"], ["one", "one-minus-src-alpha"]),
  multiply: blendOf(["dst", "one-minus-src-alpha"], ["dst-alpha", "one-minus-src-alpha"]),
  lighten: blendOf(["one", "one"], ["one", "one"], "max"),
  darken: blendOf(["one", "one"], ["one", "one"], "min"),
  replace: blendOf(["one", "zero"]),
};
