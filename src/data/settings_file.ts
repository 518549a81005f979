import { type AtomicWriteOptions, writeAtomically } from "../base/atomic_write.ts";
import { fileProblem } from "../base/file_problem.ts";
import { log } from "../base/log.ts";
import { Refusal } from "../base/refusal.ts";
import { readDocument } from "../base/text_file.ts";
import { JsonError } from "./json_reader.ts";
import { Settings } from "./settings.ts";

/** How to read a file of settings. */
export interface SettingsFileOptions {
  /** What the name of the backup adds to the file's, such as `".bak"`. It is read if the file cannot be. */
  backup?: string;
  /** Says what is wrong with settings that are valid JSON, if anything. */
  problem?: (settings: Settings) => string | undefined;
}

/** Reads a JSON file in any common encoding. It changes no file, not even a damaged one. */
export function readSettingsFile(path: string, { backup, problem }: SettingsFileOptions = {}): Settings {
  const settings = settingsOrReason(path, problem);
  if (settings instanceof Settings) return settings;
  const saved = backup ? settingsOrReason(path + backup, problem) : undefined;
  if (!(saved instanceof Settings)) throw new Refusal(`Cannot load "${path}": ${settings}`);
  log.warning(`Cannot load "${path}": ${settings}; "${path}${backup}" is whole, and is loaded instead`);
  return saved;
}

/** Writes a JSON file atomically. A damaged file never replaces a backup: it is kept as `.damaged`. */
export function writeSettingsFile(
  path: string,
  settings: Settings,
  options: SettingsFileOptions & AtomicWriteOptions & { pretty?: boolean } = {},
): void {
  const { backup, problem, pretty } = options;
  const damaged = backup && !(settingsOrReason(path, problem) instanceof Settings);
  writeAtomically(path, settings.stringify({ pretty }), {
    ...options,
    backup: damaged ? ".damaged" : backup,
  });
}

function settingsOrReason(path: string, problem: SettingsFileOptions["problem"]): Settings | string {
  try {
    const text = readDocument(path);
    // A power cut can leave a file of the right length that holds only zeros.
    if (!/[^\s\0]/.test(text)) return "the file is empty";
    const settings = Settings.parse(text);
    return problem?.(settings) ?? settings;
  } catch (thrown) {
    return thrown instanceof JsonError ? thrown.reason : fileProblem(thrown);
  }
}
