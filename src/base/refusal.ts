/**
 * A call that the engine declines, such as adding a scene to itself. The typed classes throw it.
 * The libobs names log it and return their neutral value, as libobs does.
 */
export class Refusal extends Error {
  /** Always `"Refusal"`. */
  override name = "Refusal";
}
