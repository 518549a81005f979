/** What {@linkcode within} gives when its time runs out. */
export const TIMED_OUT: unique symbol = Symbol("timed out");

/** Waits for `work` for at most `ms` of real time. The work is not cancelled. */
export async function within<Result>(ms: number, work: Promise<Result>): Promise<Result | typeof TIMED_OUT> {
  const { promise: timeout, resolve } = Promise.withResolvers<typeof TIMED_OUT>();
  const timer = setTimeout(resolve, ms, TIMED_OUT);
  try {
    return await Promise.race([work, timeout]);
  } finally {
    clearTimeout(timer);
  }
}
