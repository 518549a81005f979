import { COMMANDS } from "../../src/cli/commands.ts";
import { PAGE_FILES } from "../../src/remote/page_files.ts";
import { HANDLERS } from "../../src/remote/requests/mod.ts";
import { ownVendor } from "../../src/remote/requests/own_vendor.ts";
import { listExports } from "./exports.ts";

/** The checked-in list of all that programs may rely on, an entry a line. */
export const SURFACE_FILE = new URL("../../tests/compatibility/surface.txt", import.meta.url);

/** The entries of the checked-in list. */
export function promisedSurface(): string[] {
  return Deno.readTextFileSync(SURFACE_FILE).split(/\r?\n/).filter(Boolean);
}

/** The entries that the code has now. */
export async function presentSurface(): Promise<Set<string>> {
  return new Set([...await listExports(), ...await listCommands(), ...listRemote()]);
}

/** The page's other files are its own affair. */
function listRemote(): string[] {
  return [
    ...PAGE_FILES.has("/") ? ["route GET /"] : [],
    ...[...HANDLERS.keys()].map((type) => `request ${type}`),
    ...Object.keys(ownVendor).map((type) => `request showrunner ${type}`),
  ];
}

async function listCommands(): Promise<string[]> {
  const entries = [];
  for (const [name, { usage, load }] of Object.entries(COMMANDS)) {
    const listed = (await load()).help.match(/^ +(-\S+ ?)+/gm) ?? [];
    const flags = [usage, ...listed].join(" ").match(/(?<![\w-])--?[a-z][a-z-]*/g) ?? [];
    entries.push(`command ${name}`, ...flags.map((flag) => `command ${name} ${flag}`));
  }
  return entries;
}
