import { existsSync, statfsSync } from "node:fs";
import { dirname } from "node:path";

/** The bytes that can still be written on the disk where `path` is, or will be. */
export function freeSpace(path: string): number {
  while (!existsSync(path) && dirname(path) !== path) path = dirname(path);
  const { bavail, bsize } = statfsSync(path);
  return bavail * bsize;
}
