import { Calldata } from "../callback/calldata.ts";
import { usable } from "./handle.ts";

/** Makes calldata without parameters. */
export function calldata_create(): Calldata {
  return new Calldata();
}

/** Empties calldata that `calldata_create` made. */
export function calldata_destroy(call: Calldata | null): void {
  call?.clear();
}

/** Empties calldata before its use. */
export function calldata_init(call: Calldata | null): void {
  if (usable(call)) call.clear();
}

/** Empties calldata after its use. */
export function calldata_free(call: Calldata | null): void {
  if (usable(call)) call.clear();
}

/** Sets a parameter to a whole number. */
export function calldata_set_int(call: Calldata | null, name: string, value: number): void {
  if (usable(call)) call.set(name, Math.trunc(value));
}

/** Sets a parameter to a number. */
export function calldata_set_float(call: Calldata | null, name: string, value: number): void {
  if (usable(call)) call.set(name, value);
}

/** Sets a parameter to a flag. */
export function calldata_set_bool(call: Calldata | null, name: string, value: boolean): void {
  if (usable(call)) call.set(name, Boolean(value));
}

/** Sets a parameter to an object. */
export function calldata_set_ptr(call: Calldata | null, name: string, value: object | null): void {
  if (usable(call)) call.set(name, value);
}

/** Sets a parameter to a text. */
export function calldata_set_string(call: Calldata | null, name: string, value: string | null): void {
  if (usable(call)) call.set(name, value);
}

/** The whole number of that name, or 0. */
export function calldata_int(call: Calldata | null, name: string): number {
  return usable(call) ? call.int(name) : 0;
}

/** The number of that name, or 0. */
export function calldata_float(call: Calldata | null, name: string): number {
  return usable(call) ? call.float(name) : 0;
}

/** The flag of that name, or false. */
export function calldata_bool(call: Calldata | null, name: string): boolean {
  return usable(call) && call.bool(name);
}

/** The object of that name, or null. */
export function calldata_ptr(call: Calldata | null, name: string): object | null {
  return usable(call) ? call.pointer(name) : null;
}

/** The text of that name, or null. */
export function calldata_string(call: Calldata | null, name: string): string | null {
  return usable(call) ? call.string(name) : null;
}
