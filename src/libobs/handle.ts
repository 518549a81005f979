import { log } from "../base/log.ts";
import { RefCounted } from "../base/ref_counted.ts";
import { Refusal } from "../base/refusal.ts";

/** Whether there is a handle. A null one is logged, and a destroyed one throws. */
export function usable<Handle extends object>(handle: Handle | null | undefined): handle is Handle {
  if (handle instanceof RefCounted) handle.assertUsable();
  else if (!handle) log.warning(`${callerName()} was given a null handle`);
  return Boolean(handle);
}

/** The result of `work`. If the engine refuses it, the reason is logged and the result is `neutral`. */
export function orElse<Result, Neutral>(neutral: Neutral, work: () => Result): Result | Neutral {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    log.warning(thrown.message);
    return neutral;
  }
}

/** Does `work`, and tells whether the engine accepted it. A refusal is logged. */
export function accepted(work: () => unknown): boolean {
  return orElse(false, () => {
    work();
    return true;
  });
}

/** Returns a struct, and fills the caller's own if there is one. */
export function filled<Struct extends object>(
  out: Partial<Struct> | null | undefined,
  value: Struct,
): Struct {
  return Object.assign(out ?? {}, value);
}

/** Hands objects to a callback until it returns false. Without one, returns new references to them all. */
export function enumerate<Item extends RefCounted>(
  items: Iterable<Item>,
  callback?: (item: Item) => boolean | void,
): Item[] {
  const all = [...items].filter((item) => item.alive).map((item) => item.ref());
  if (!callback) return all;
  try {
    all.every((item) => callback(item) !== false);
  } finally {
    for (const item of all) item.release();
  }
  return [];
}

function callerName(): string {
  return new Error().stack?.match(/\b(?:obs|gs|da|calldata|signal_handler|proc_handler|config)_\w+(?= \()/)
    ?.[0] ??
    "A call";
}
