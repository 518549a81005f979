/** Adds what is new in the public surface to the checked-in list. It never takes anything out. */
import { presentSurface, promisedSurface, SURFACE_FILE } from "./surface.ts";

const promised = new Set(promisedSurface());
const added = (await presentSurface()).difference(promised);
Deno.writeTextFileSync(SURFACE_FILE, `${[...promised, ...added].sort().join("\n")}\n`);
console.log([...added, `${added.size} added`].join("\n"));
