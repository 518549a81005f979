import { join } from "node:path";

const root = Deno.makeTempDirSync({ prefix: "showrunner-test-" });
addEventListener("unload", () => Deno.removeSync(root, { recursive: true }));

/** A path in a new, empty folder, or that folder itself. It is removed when the test file ends. */
export function scratch(name = ""): string {
  return join(Deno.makeTempDirSync({ dir: root }), name);
}

/** A new file of that name, with these texts and bytes. */
export async function scratchFile(name: string, ...parts: BlobPart[]): Promise<string> {
  const path = scratch(name);
  await Deno.writeFile(path, await new Blob(parts).bytes());
  return path;
}
