import { Calldata } from "../callback/calldata.ts";
import { SignalHandler } from "../callback/signal_handler.ts";
import { accepted, usable } from "./handle.ts";

/** Makes a handler without signals. */
export function signal_handler_create(): SignalHandler {
  return new SignalHandler();
}

/** Removes all listeners, once none that `signal_handler_connect_ref` added is left. */
export function signal_handler_destroy(handler: SignalHandler<unknown> | null): void {
  handler?.destroy();
}

/** Declares a signal, as in `void goal(string team)`. False if that is malformed or declared already. */
export function signal_handler_add(handler: SignalHandler<unknown> | null, declaration: string): boolean {
  return usable(handler) && accepted(() => handler.declare(declaration));
}

/** Declares each signal up to the first null, if any. False if one of them was refused. */
export function signal_handler_add_array(
  handler: SignalHandler<unknown> | null,
  declarations: readonly (string | null)[],
): boolean {
  let allAdded = usable(handler);
  for (const declaration of declarations) {
    if (declaration === null) break;
    allAdded = signal_handler_add(handler, declaration) && allAdded;
  }
  return allAdded;
}

/** Adds a listener of a signal, unless it is one already. */
export function signal_handler_connect(
  handler: SignalHandler<unknown> | null,
  signal: string,
  listener: (call: Calldata) => unknown,
): void {
  if (usable(handler)) accepted(() => handler.connect(signal, listener));
}

/** Adds a listener, even a second time, and puts off the handler's destruction until it is removed. */
export function signal_handler_connect_ref(
  handler: SignalHandler<unknown> | null,
  signal: string,
  listener: (call: Calldata) => unknown,
): void {
  if (usable(handler)) accepted(() => handler.connectHolding(signal, listener));
}

/** Removes a listener, if it is one. */
export function signal_handler_disconnect(
  handler: SignalHandler<unknown> | null,
  signal: string,
  listener: (call: Calldata) => unknown,
): void {
  if (usable(handler)) handler.off(signal, listener);
}

/** Adds a listener of all the handler's signals. */
export function signal_handler_connect_global(
  handler: SignalHandler<unknown> | null,
  listener: (signal: string, call: Calldata) => unknown,
): void {
  if (usable(handler)) handler.connectAll(listener);
}

/** Removes a listener of all the handler's signals. */
export function signal_handler_disconnect_global(
  handler: SignalHandler<unknown> | null,
  listener: (signal: string, call: Calldata) => unknown,
): void {
  if (usable(handler)) handler.disconnectAll(listener);
}

/** Calls the signal's listeners in order, all with the same calldata. */
export function signal_handler_signal(
  handler: SignalHandler<unknown> | null,
  signal: string,
  call?: Calldata | null,
): void {
  if (usable(handler)) handler.signal(signal, call ?? new Calldata());
}
