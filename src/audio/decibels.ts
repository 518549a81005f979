/** The multiplier for a level in decibels. */
export function dbToMul(db: number): number {
  return Math.exp(db * (Math.LN10 / 20));
}

/** The level of a multiplier in decibels: `-Infinity` for 0. */
export function mulToDb(multiplier: number): number {
  return 20 * Math.log10(multiplier);
}
