import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";

const kit = import.meta.dirname;

for (const file of readdirSync(join(kit, "cases")).sort()) {
  const { cases } = await import(`./cases/${file}`);
  for (const name of Object.keys(cases)) {
    const id = `${file.replace(".ts", "")}/${name}`;
    Deno.test(`${id} behaves as libobs does`, async () => {
      const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
        args: ["run", "-A", join(kit, "run.ts"), join(kit, "../../mod.ts"), `^${id}$`],
      }).output();
      assert.ok(success, [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes)).join(""));
    });
  }
}
