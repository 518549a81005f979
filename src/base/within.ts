/** What {@linkcode within} gives when its time runs out. */
export const TIMED_OUT: unique symbol = Symbol("timed out");

/** The share of the time that is left when the first alarm of {@linkcode unlessHung} has rung. */
const GRACE = 0.2;

/** Waits for `work` for at most `ms` of real time. The work is not cancelled. */
export function within<Result>(ms: number, work: Promise<Result>): Promise<Result | typeof TIMED_OUT> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, ms, TIMED_OUT);
    work.finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}

/**
 * Like `within`, but not fooled by a script that blocks this thread for longer than `ms`: the work then gets
 * a moment to show that it was done meanwhile.
 */
export async function unlessHung<Result>(
  ms: number,
  work: Promise<Result>,
): Promise<Result | typeof TIMED_OUT> {
  const result = await within(ms * (1 - GRACE), work);
  return result === TIMED_OUT ? await within(ms * GRACE, work) : result;
}
