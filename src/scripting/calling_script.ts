import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { locationOf } from "../base/location.ts";
import { Owner } from "../base/owner.ts";
import { stopEngine } from "../engine/engine.ts";

/** The owner of what a script registers. Through it, a call finds the script that made it. */
export class ScriptOwner extends Owner {
  constructor(readonly url: URL, readonly quit: (exitCode: number) => void) {
    super(scriptName(url));
  }
}

export function scriptName(url: URL): string {
  return basename(url.protocol === "file:" ? fileURLToPath(url) : url.pathname);
}

/** The folder of the calling script, or without a host that of the main module. */
export function scriptFolder(): string {
  const owner = Owner.current;
  return locationOf(new URL(".", owner instanceof ScriptOwner ? owner.url : Deno.mainModule));
}

/** Asks the calling script's host to quit. A program without a host stops the engine, and so can end. */
export function quit(exitCode: number): void {
  const owner = Owner.current;
  if (owner instanceof ScriptOwner) return owner.quit(exitCode);
  Deno.exitCode = exitCode;
  stopEngine();
}
