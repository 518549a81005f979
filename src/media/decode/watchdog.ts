import { TIMED_OUT, within } from "../../base/within.ts";

/** The share of the time that is left when the first alarm has rung. */
const GRACE = 0.1;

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
