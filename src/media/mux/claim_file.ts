import { dirname, extname, resolve } from "node:path";
import { isUrl } from "../../base/location.ts";
import { messageOf } from "../../base/log.ts";
import { Refusal } from "../../base/refusal.ts";
import { redact } from "../../base/secrets.ts";

/** A file that a recording may write. */
export interface ClaimedFile {
  /** As it was asked for, or with a number if that name was taken. */
  path: string;
  /** The same, whatever the working folder is later. */
  absolute: string;
  /** The name that was asked for. */
  wanted: string;
  /** Which of that name it is, from 1. */
  number: number;
  /** Whether the claim made it. */
  created: boolean;
  /** False for a pipe or a device, which can be written but not revised. */
  regular: boolean;
}

const NEW_FILE = { write: true, createNew: true };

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
  if (isUrl(path)) {
    throw new UnwritablePath(
      `Cannot record to "${redact(path)}": it is an address; give a file's path, or stream to it`,
      false,
    );
  }
  try {
    Deno.mkdirSync(dirname(path), { recursive: true });
  } catch (thrown) {
    throw noFolder(path, thrown);
  }
  for (let number = 1;; number++) {
    const file = numbered(path, number);
    try {
      Deno.openSync(file.path, NEW_FILE).close();
      return { ...file, created: true };
    } catch (thrown) {
      assertTaken(path, thrown);
    }
    if (isStream(file.path)) return { ...file, regular: false };
    if (!overwrite) continue;
    try {
      Deno.openSync(file.path, { write: true }).close();
      return file;
    } catch (thrown) {
      throw unwritable(path, thrown, "it cannot be overwritten");
    }
  }
}

/**
 * Claims the file of a recording's next part, off the frame loop's thread. It never overwrites. Numbers go on
 * from that of the part before, so the names keep their order even if earlier parts have been moved away.
 */
export async function claimNextFile(path: string, previous: ClaimedFile): Promise<ClaimedFile> {
  const same = path === previous.wanted;
  if (same && !previous.regular) return previous;
  await Deno.mkdir(dirname(path), { recursive: true }).catch((thrown) =>
    Promise.reject(noFolder(path, thrown))
  );
  for (let number = same ? previous.number + 1 : 1;; number++) {
    const file = numbered(path, number);
    try {
      (await Deno.open(file.absolute, NEW_FILE)).close();
      return { ...file, created: true };
    } catch (thrown) {
      assertTaken(path, thrown);
    }
  }
}

/** Removes a claimed file to which nothing was written. */
export async function abandonFile({ absolute, created }: ClaimedFile): Promise<void> {
  try {
    if (created && (await Deno.stat(absolute)).size === 0) await Deno.remove(absolute);
  } catch {
    // It is gone already.
  }
}

/** The same at once, so that a start which is refused has left nothing by the time it says so. */
export function abandonFileSync({ absolute, created }: ClaimedFile): void {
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

function numbered(wanted: string, number: number): ClaimedFile {
  const stem = wanted.slice(0, wanted.length - extname(wanted).length);
  const path = number === 1 ? wanted : `${stem} (${number})${extname(wanted)}`;
  return { path, absolute: resolve(path), wanted, number, created: false, regular: true };
}

/** Throws unless a file could not be made only because its name is taken. */
function assertTaken(path: string, thrown: unknown): void {
  if (thrown instanceof Deno.errors.AlreadyExists) return;
  throw unwritable(path, thrown, `the folder "${dirname(path)}" is not writable`);
}

function noFolder(path: string, thrown: unknown): UnwritablePath {
  return unwritable(path, thrown, `the folder "${dirname(path)}" cannot be made`);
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
