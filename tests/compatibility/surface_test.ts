import assert from "node:assert/strict";
import { presentSurface, promisedSurface } from "../../scripts/surface/surface.ts";
import { COMMANDS } from "../../src/cli/commands.ts";

const promised = promisedSurface();

Deno.test("nothing of the public surface has been removed", async () => {
  const present = await presentSurface();
  assert.ok(promised.includes("export Studio#record"));
  assert.deepEqual(promised.filter((entry) => !present.has(entry)), []);
});

Deno.test("each flag in the list is one that its command knows, and not only its help", async () => {
  const flags = promised.map((entry) => entry.split(" ")).filter(([kind, , flag]) =>
    kind === "command" && flag
  );
  assert.ok(flags.length > 0);
  for (const [, name, flag] of flags) {
    const { run } = await COMMANDS[name].load();
    // The first unknown option is the one that is named, and nothing runs.
    await assert.rejects(
      async () => await run([flag, "value", "--no-such-flag"]),
      /Unknown option "--no-such-flag"/,
      flag,
    );
  }
});
