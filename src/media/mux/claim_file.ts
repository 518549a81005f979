import { dirname, extname, resolve } from "node:path";
import { messageOf } from "../../base/log.ts";
import { Refusal } from "../../base/refusal.ts";

/** A file that a recording may write. */
export interface ClaimedFile {
  /** As it was asked for, or with a number if that name was taken. */
  path: string;
  /** The same, whatever the working folder is later. */
  absolute: string;
  /** Whether the claim made it. */
  created: boolean;
  /** False for a pipe or a device, which can be written but not revised. */
  regular: boolean;
}

/** The refusal of a path. `full` tells that the disk has no room. */
export class UnwritablePath extends Refusal {
  constructor(message: string, readonly full: boolean) {
    super(message);
  }
}

/**
 * Makes the folder and an empty file, so that no other recording can take the name.
 * If it is taken, `talk.mkv` becomes `talk (2).mkv`, unless `overwrite` is set.
 */
export function claimFile(path: string, overwrite: boolean): ClaimedFile {
  try {
    Deno.mkdirSync(dirname(path), { recursive: true });
  } catch (thrown) {
    throw unwritable(path, thrown, `the folder "${dirname(path)}" cannot be made`);
  }
  const stem = path.slice(0, path.length - extname(path).length);
  for (let number = 1;; number++) {
    const name = number === 1 ? path : `${stem} (${number})${extname(path)}`;
    const file = { path: name, absolute: resolve(name), created: false, regular: true };
    try {
      Deno.openSync(name, { write: true, createNew: true }).close();
      return { ...file, created: true };
    } catch (thrown) {
      if (!(thrown instanceof Deno.errors.AlreadyExists)) {
        throw unwritable(path, thrown, `the folder "${dirname(path)}" is not writable`);
      }
    }
    if (isStream(name)) return { ...file, regular: false };
    if (!overwrite) continue;
    try {
      Deno.openSync(name, { write: true }).close();
      return file;
    } catch (thrown) {
      throw unwritable(path, thrown, "it cannot be overwritten");
    }
  }
}

/** Removes a claimed file to which nothing was written. */
export function abandonFile({ absolute, created }: ClaimedFile): void {
  try {
    if (created && Deno.statSync(absolute).size === 0) Deno.removeSync(absolute);
  } catch {
    // It is gone already.
  }
}

/** Whether a message of the system or of FFmpeg says that the disk is full. */
export function meansNoSpace(message: string): boolean {
  return /No space left|quota exceeded|not enough space/i.test(message);
}

function isStream(path: string): boolean {
  try {
    const { isFifo, isCharDevice } = Deno.statSync(path);
    return Boolean(isFifo || isCharDevice);
  } catch {
    return false;
  }
}

function unwritable(path: string, thrown: unknown, cause: string): UnwritablePath {
  const reason = messageOf(thrown).replace(/ \(os error.*/s, "");
  return new UnwritablePath(`Cannot record to "${path}": ${cause} (${reason})`, meansNoSpace(reason));
}
