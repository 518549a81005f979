/** The whole numbers from `from`, up to but without `to`. */
export const range = (from: number, to: number) => Array.from({ length: to - from }, (_, i) => from + i);
