import { dirname, join } from "node:path";
import { exists } from "../base/exists.ts";

const CONFIG_FILES = ["deno.json", "deno.jsonc", "package.json"];

/** The file that `deno run` would take a module's import map or packages from: the nearest above it. */
export function projectConfig(modulePath: string): string | undefined {
  for (let path = modulePath; path !== dirname(path); path = dirname(path)) {
    const found = CONFIG_FILES.map((name) => join(dirname(path), name)).find(exists);
    if (found) return found;
  }
}
