import { dirname } from "node:path";
import { exists } from "./exists.ts";

/** The bytes that can still be written on the disk where `path` is, or will be. */
export function freeSpace(path: string): number {
  while (!exists(path) && dirname(path) !== path) path = dirname(path);
  // Not imported, as it is slow to load and few shows need it.
  const { bavail, bsize } = process.getBuiltinModule("node:fs").statfsSync(path);
  return bavail * bsize;
}
