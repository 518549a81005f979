import { join } from "node:path";
import { environment } from "../../../base/environment.ts";
import { exists } from "../../../base/exists.ts";
import { namesIn } from "../../../base/names_in.ts";
import { quietly } from "../../../base/quietly.ts";

export const PCI_VENDOR = { amd: "0x1002", intel: "0x8086" } as const;

/** The entries of a folder whose names match. None, if it is missing or may not be read. */
export function entries(folder: string, pattern: RegExp): string[] {
  const names = quietly(folder, () => namesIn(folder)) ?? [];
  return names.filter((name) => pattern.test(name)).sort().map((name) => join(folder, name));
}

/** Linux's GPUs, or those of one maker. */
export function renderNodes(vendor?: string): string[] {
  return entries("/dev/dri", /^renderD\d+$/).filter((node) => {
    const path = node.replace("/dev/dri", "/sys/class/drm") + "/device/vendor";
    // Where the maker cannot be read, a trial must tell.
    return !vendor || (quietly(path, () => Deno.readTextFileSync(path).trim()) ?? vendor) === vendor;
  });
}

/** The library that a driver installs on Windows, if it is there. */
export function windowsDriver(library: string): string[] {
  if (Deno.build.os !== "windows") return [];
  const path = join(environment("SystemRoot") ?? "C:\\Windows", "System32", library);
  return quietly(path, () => exists(path)) ? [path] : [];
}
