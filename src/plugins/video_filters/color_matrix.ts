/** Red, green and blue. */
export type Rgb = readonly number[];

/** An affine change of colours. */
export type ColorChange = (color: Rgb) => Rgb;

const REC_601_LUMA = [0.299, 0.587, 0.114];

/** Moves a colour away from its grey: 0 gives the grey, and 1 the colour. */
export function saturated(amount: number): ColorChange {
  return (color) => {
    const grey = color.reduce((sum, value, i) => sum + value * REC_601_LUMA[i], 0);
    return color.map((value) => grey + (value - grey) * amount);
  };
}

/** Turns a colour about the axis of greys, from red towards blue, by Rodrigues' formula. */
export function hueTurned(degrees: number): ColorChange {
  const [cos, sin] = [Math.cos(degrees * Math.PI / 180), Math.sin(degrees * Math.PI / 180)];
  return (color) => {
    const mean = (color[0] + color[1] + color[2]) / 3;
    const across = (i: number): number => (color[(i + 1) % 3] - color[(i + 2) % 3]) / Math.sqrt(3);
    return color.map((value, i) => mean + (value - mean) * cos + across(i) * sin);
  };
}

/** The `mat4x4f` that makes these changes in turn, and scales alpha. Its offset is multiplied by alpha. */
export function colorMatrix(changes: readonly ColorChange[], opacity: number): number[] {
  const changed = (color: Rgb): Rgb => changes.reduce((current, change) => change(current), color);
  const offset = changed([0, 0, 0]);
  const columns = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
    .flatMap((primary) => [...changed(primary).map((value, i) => value - offset[i]), 0]);
  return [...columns, ...offset, opacity];
}
