import type { FrameColor } from "./frame.ts";

type Encoding = Pick<FrameColor, "matrix" | "fullRange">;

/** The shares of red and blue in luma, from ITU-R BT.601, BT.709 and BT.2020. */
export const LUMA_WEIGHTS = {
  "601": [0.299, 0.114],
  "709": [0.2126, 0.0722],
  "2020": [0.2627, 0.0593],
} as const;

/** Where luma's black and chroma's neutral lie, and how far each reaches, on a scale of 0 to 1. */
export function codeRange(
  fullRange: boolean,
  depth: number,
): { black: number; luma: number; neutral: number; chroma: number } {
  const step = 2 ** (depth - 8) / (2 ** depth - 1);
  return fullRange
    ? { black: 0, luma: 1, neutral: 128 * step, chroma: 1 }
    : { black: 16 * step, luma: 219 * step, neutral: 128 * step, chroma: 224 * step };
}

/** Four rows of four that turn (Y, U, V, 1) into (R, G, B, 1), all of 0 to 1. */
export function yuvToRgb(
  color: Encoding & Pick<FrameColor, "customMatrix">,
  depth: number,
): readonly number[] {
  if (color.customMatrix) return color.customMatrix;
  const [red, blue] = LUMA_WEIGHTS[color.matrix];
  const green = 1 - red - blue;
  const { black, luma, neutral, chroma } = codeRange(color.fullRange, depth);
  const row = (
    u: number,
    v: number,
  ): number[] => [1 / luma, u / chroma, v / chroma, -black / luma - (u + v) * neutral / chroma];
  return [
    ...row(0, 2 * (1 - red)),
    ...row(-2 * blue * (1 - blue) / green, -2 * red * (1 - red) / green),
    ...row(2 * (1 - blue), 0),
    ...[0, 0, 0, 1],
  ];
}

/** Three rows of four that turn (R, G, B, 1) into (Y, U, V), all of 0 to 1. */
export function rgbToYuv({ matrix, fullRange }: Encoding, depth: number): readonly number[] {
  const [red, blue] = LUMA_WEIGHTS[matrix];
  const weights = [red, 1 - red - blue, blue];
  const { black, luma, neutral, chroma } = codeRange(fullRange, depth);
  const difference = (channel: number): number[] =>
    weights.map((weight, i) => chroma * (Number(i === channel) - weight) / (2 * (1 - weights[channel])));
  return [
    ...weights.map((weight) => weight * luma),
    black,
    ...difference(2),
    neutral,
    ...difference(0),
    neutral,
  ];
}

/** The standard matrix and range that `rows` are, if they are any. */
export function namedMatrix(rows: readonly number[], depth: number): Encoding | undefined {
  return (["709", "601", "2020"] as const)
    .flatMap((matrix) => [{ matrix, fullRange: false }, { matrix, fullRange: true }])
    .find((encoding) =>
      yuvToRgb(encoding, depth).slice(0, 12).every((value, i) => Math.abs(value - rows[i]) < 1e-3)
    );
}
