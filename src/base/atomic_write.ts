import { dirname } from "node:path";
import { fileProblem } from "./file_problem.ts";
import { Refusal } from "./refusal.ts";

/** How to replace a file. */
export interface AtomicWriteOptions {
  /** The previous content is kept under the file's name plus this, such as `".bak"`. */
  backup?: string;
  /** What is added to the name of the file while it is written. */
  temporary?: string;
  /** The permissions of a file that is new, such as `0o600` for one that holds a secret. */
  mode?: number;
}

/**
 * Replaces a file so that a crash or a full disk leaves the old content or the new, never a part. It makes
 * the folder, follows a link, and keeps the file's permissions.
 */
export function writeAtomically(path: string, text: string, options: AtomicWriteOptions = {}): void {
  let draft: string | undefined;
  try {
    const previous = existing(path);
    const target = previous?.path ?? path;
    if (!previous) Deno.mkdirSync(dirname(path), { recursive: true });
    // Renaming over a device such as /dev/null would replace it.
    else if (!previous.isFile) return Deno.writeTextFileSync(path, text);

    draft = target + (options.temporary || `.${crypto.randomUUID().slice(0, 8)}.tmp`);
    writeDurably(draft, text, previous?.mode ?? options.mode);
    if (previous && options.backup) Deno.copyFileSync(target, path + options.backup);
    Deno.renameSync(draft, target);
  } catch (thrown) {
    if (draft) discard(draft);
    throw new Refusal(`Cannot save "${path}": ${fileProblem(thrown)}`, { cause: thrown });
  }
}

function existing(path: string): { path: string; isFile: boolean; mode?: number } | undefined {
  try {
    const { isFile, mode } = Deno.statSync(path);
    return { path: isFile ? Deno.realPathSync(path) : path, isFile, mode: mode ?? undefined };
  } catch (thrown) {
    if (!(thrown instanceof Deno.errors.NotFound)) throw thrown;
  }
}

function writeDurably(path: string, text: string, mode: number | undefined): void {
  Deno.writeTextFileSync(path, text, { mode });
  using file = Deno.openSync(path, { write: true });
  file.syncSync();
}

function discard(path: string): void {
  try {
    Deno.removeSync(path);
  } catch {
    // It was never made.
  }
}
