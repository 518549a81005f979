import { extname, join } from "node:path";
import { exists } from "../base/exists.ts";
import type { MissingFile } from "../core/source/missing_file.ts";
import type { Source } from "../core/source/source.ts";

/** A setting that lists files and folders, as a playlist and a slide show have. */
type FileList = { value: string }[] | undefined;

/** A folder's files with these extensions, in the order that people count: 2 comes before 10. */
export function filesAt(path: string, extensions: readonly string[]): string[] {
  // macOS leaves a hidden "._photo.jpg" of metadata beside each file on a foreign disk.
  const wanted = ({ name, isDirectory }: Deno.DirEntry): boolean =>
    !isDirectory && !name.startsWith(".") && extensions.includes(extname(name).slice(1).toLowerCase());
  try {
    const names = Array.from(Deno.readDirSync(path)).filter(wanted).map(({ name }) => name);
    return names.sort(new Intl.Collator("en", { numeric: true }).compare).map((name) => join(path, name));
  } catch {
    // A file stands for itself. If it cannot be read either, that is said when its turn comes.
    return [path];
  }
}

/** For a type's `missing_files`: each entry of a list that is not there, once. */
export function missingFilesInList(
  source: Source,
  setting: string,
  present: (entry: string) => boolean = exists,
): MissingFile[] {
  const entries = (): NonNullable<FileList> => (source.values as Record<string, FileList>)[setting] ?? [];
  const paths = new Set(entries().map(({ value }) => value));
  return [...paths].filter((path) => path && !present(path)).map((path) => ({
    path,
    source,
    relocate: (value) =>
      source.update({
        [setting]: entries().map((entry) => entry.value === path ? { ...entry, value } : entry),
      }),
  }));
}
