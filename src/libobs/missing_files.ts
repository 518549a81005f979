import type { MissingFile } from "../core/source/missing_file.ts";
import type { Source } from "../core/source/source.ts";
import { usable } from "./handle.ts";

/** The file is missed by a source. */
export const OBS_MISSING_FILE_SOURCE = 0;

/** The file is missed by a script. */
export const OBS_MISSING_FILE_SCRIPT = 1;

/** The files that it needs and cannot find. */
export function obs_source_get_missing_files(source: Source | null): MissingFile[] {
  return usable(source) ? source.missingFiles() : [];
}

/** An empty list of missing files. */
export function obs_missing_files_create(): MissingFile[] {
  return [];
}

/** Notes a missing file. `relocate` is told where it has been found. */
export function obs_missing_file_create(
  path: string,
  relocate: (path: string) => void,
  type: number,
  source?: Source | null,
): MissingFile {
  return { path, relocate, source: type === OBS_MISSING_FILE_SOURCE ? source ?? null : null };
}

/** Adds a file to a list. */
export function obs_missing_files_add_file(files: MissingFile[] | null, file: MissingFile | null): void {
  if (usable(files) && usable(file)) files.push(file);
}

/** Adds the files of one list to another. */
export function obs_missing_files_append(
  files: MissingFile[] | null,
  more: readonly MissingFile[] | null,
): void {
  if (usable(files) && usable(more)) files.push(...more);
}

/** How many files a list has. */
export function obs_missing_files_count(files: readonly MissingFile[] | null): number {
  return files?.length ?? 0;
}

/** A file of a list, or null past its end. */
export function obs_missing_files_get_file(
  files: readonly MissingFile[] | null,
  index: number,
): MissingFile | null {
  return files?.[index] ?? null;
}

/** Empties a list. */
export function obs_missing_files_destroy(files: MissingFile[] | null): void {
  files?.splice(0);
}

/** Where the file was expected. */
export function obs_missing_file_get_path(file: MissingFile | null): string | null {
  return usable(file) ? file.path : null;
}

/** The name of the source that needs it. */
export function obs_missing_file_get_source_name(file: MissingFile | null): string | null {
  return usable(file) ? file.source?.name ?? null : null;
}

/** Tells whoever needs the file where it is now. */
export function obs_missing_file_issue_callback(file: MissingFile | null, path: string): void {
  if (usable(file)) file.relocate(path);
}

/** Has nothing to do, as missing files are garbage-collected. */
export function obs_missing_file_release(_file: MissingFile | null): void {}

/** Has nothing to do, as missing files are garbage-collected. */
export function obs_missing_file_destroy(_file: MissingFile | null): void {}
