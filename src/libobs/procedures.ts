import type { Calldata } from "../callback/calldata.ts";
import { ProcHandler } from "../callback/proc_handler.ts";
import { accepted, usable } from "./handle.ts";

/** Makes a handler without procedures. */
export function proc_handler_create(): ProcHandler {
  return new ProcHandler();
}

/** Removes all procedures. */
export function proc_handler_destroy(handler: ProcHandler | null): void {
  handler?.clear();
}

/** Adds a procedure under the name in its signature, as in `void twice(in int n, out int result)`. */
export function proc_handler_add(
  handler: ProcHandler | null,
  declaration: string,
  procedure: (call: Calldata) => unknown,
): void {
  if (usable(handler)) accepted(() => handler.add(declaration, procedure));
}

/** Calls a procedure, which leaves its results in `call`. False if there is none of that name. */
export function proc_handler_call(
  handler: ProcHandler | null,
  name: string,
  call?: Calldata | null,
): boolean {
  return usable(handler) && accepted(() => handler.call(name, call ?? {}));
}
