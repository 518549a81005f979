import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { messageOf } from "../base/log.ts";
import { projectConfig } from "./project_config.ts";

/**
 * The cause and the way out, if a module did not load for a name that its own deno.json maps. Deno settles on
 * one configuration as it starts, that of the command, and has no way to add another.
 */
export function unreadImportMap(module: URL, thrown: unknown): string | undefined {
  const name = /Import "([^"]+)" not a dependency/.exec(stripVTControlCharacters(messageOf(thrown)))?.[1];
  if (!name || module.protocol !== "file:") return;
  const config = configThatMaps(name, fileURLToPath(module));
  return config && `"${name}" is mapped in "${config}", which Deno reads only if it starts with it; ` +
      `in place of showrunner, use deno run -A --config "${config}" "${Deno.mainModule}"`;
}

function configThatMaps(name: string, modulePath: string): string | undefined {
  try {
    const config = projectConfig(modulePath);
    if (!config || config.endsWith("package.json")) return;
    // Searched and not parsed, as it may hold comments.
    const text = Deno.readTextFileSync(config);
    const apart = /"importMap"\s*:\s*"([^"]+)"/.exec(text)?.[1];
    const map = apart ? Deno.readTextFileSync(resolve(dirname(config), apart)) : text;
    const keys = map.matchAll(/"([^"]+?)\/?"\s*:\s*"/g);
    return keys.some(([, key]) => `${name}/`.startsWith(`${key}/`)) ? config : undefined;
  } catch {
    // Deno's own message will have to do.
  }
}
