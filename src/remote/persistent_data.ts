import { join } from "node:path";
import { writeAtomically } from "../base/atomic_write.ts";
import { environment } from "../base/environment.ts";
import { exists } from "../base/exists.ts";
import { messageOf } from "../base/log.ts";
import { Refusal } from "../base/refusal.ts";
import { readDocument } from "../base/text_file.ts";
import { isJsonObject } from "./protocol.ts";

const VERSION = 1;

/** Where the data is that belongs to no profile. */
export function globalDataFolder(): string {
  const home = environment("HOME");
  const system = environment("XDG_STATE_HOME") ?? environment("APPDATA") ??
    (home && join(home, ".local/state"));
  return system ? join(system, "showrunner") : ".showrunner";
}

/** What a client has stored in a file under that name, or null. */
export function readSlot(path: string, name: string): unknown {
  return readSlots(path).get(name) ?? null;
}

/** Stores a value. A file that cannot be read is left as it is. */
export function writeSlot(path: string, name: string, value: unknown): void {
  const slots = Object.fromEntries(readSlots(path).set(name, value));
  writeAtomically(path, JSON.stringify({ version: VERSION, slots }), { mode: 0o600 });
}

function readSlots(path: string): Map<string, unknown> {
  if (!exists(path)) return new Map();
  try {
    const { version, slots } = JSON.parse(readDocument(path));
    if (version !== VERSION || !isJsonObject(slots)) {
      throw new Error(`it is not version ${VERSION} of the format`);
    }
    return new Map(Object.entries(slots));
  } catch (thrown) {
    throw new Refusal(`Cannot read "${path}": ${messageOf(thrown)}`, { cause: thrown });
  }
}
