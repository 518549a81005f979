/** How far `value` is from `start` to `end`, held to 0 to 1. */
export function ramp(start: number, end: number, value: number): number {
  return value >= end ? 1 : value <= start ? 0 : (value - start) / (end - start);
}

/** Starts and ends at rest, by Hermite's cubic. */
export function smoothStep(progress: number): number {
  return progress * progress * (3 - 2 * progress);
}

/** Starts and ends at rest, with a faster middle: a cubic for each half. */
export function easeInOut(progress: number): number {
  return progress < 0.5 ? 4 * progress ** 3 : 1 - 4 * (1 - progress) ** 3;
}
