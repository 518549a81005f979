import { exists } from "../../base/exists.ts";
import type { Source } from "./source.ts";

/** A file that a source needs and cannot find. */
export interface MissingFile {
  /** Where it was expected. */
  path: string;
  /** The source that needs it. */
  source: Source | null;
  /** Tells the source where the file is now. */
  relocate(path: string): void;
}

/** For a type's `missing_files`: the file that a setting names, if it is not there. */
export function missingFileIn(source: Source, setting: string): MissingFile[] {
  const path = source.settings.getString(setting);
  if (path === "" || exists(path)) return [];
  return [{ path, source, relocate: (found) => source.update({ [setting]: found }) }];
}
