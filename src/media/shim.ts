import { environment } from "../base/environment.ts";
import { log, messageOf } from "../base/log.ts";
import { buildShim } from "./shim_build.ts";

/** Whether the C shim is in use. */
export interface ShimStatus {
  /** The compiled library, if it is. */
  path?: string;
  /** Why it is not, and what to do about that. */
  problem?: string;
}

let status: ShimStatus = { problem: "the engine has not been started" };

/** Whether the C shim is in use, and if not, why. */
export function shimStatus(): ShimStatus {
  return status;
}

/** Compiles the shim unless it is cached. Without it the engine still works, and one log line says so. */
export async function loadShim(wanted: boolean): Promise<void> {
  if (!wanted || environment("SHOWRUNNER_SHIM") === "off") {
    status = { problem: "it was turned off" };
    return;
  }
  try {
    status = { path: await buildShim() };
  } catch (thrown) {
    status = { problem: messageOf(thrown) };
    log.warning(
      `Working through the ffmpeg binary, which is slower, for lack of the shim: ${status.problem}`,
    );
  }
}

/** Binds some of the shim's functions. The result gives them, or null while there is no shim. */
export function bindShim<const Symbols extends Deno.ForeignLibraryInterface>(
  symbols: Symbols,
): () => Deno.DynamicLibrary<Symbols>["symbols"] | null {
  // Never closed: a call that the watchdog abandoned may still be running in it.
  let library: Deno.DynamicLibrary<Symbols> | undefined;
  return () => status.path ? (library ??= Deno.dlopen(status.path, symbols)).symbols : null;
}

/** A string as C takes it. */
export function cString(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(`${text}\0`);
}

/** The address of a buffer, for a table that C reads. The caller keeps the buffer alive meanwhile. */
export function addressOf(buffer: ArrayBufferView): bigint {
  return Deno.UnsafePointer.value(Deno.UnsafePointer.of(buffer as Uint8Array<ArrayBuffer>));
}
