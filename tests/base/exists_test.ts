import assert from "node:assert/strict";
import { exists } from "../../src/base/exists.ts";
import { scratch, scratchFile } from "../support/scratch.ts";

Deno.test("a file or a folder exists, and what cannot be a path does not", async () => {
  const [file, dangling] = [await scratchFile("a.txt"), scratch("link")];
  Deno.symlinkSync(scratch("gone"), dangling);
  assert.deepEqual([file, scratch()].map(exists), [true, true]);
  assert.deepEqual(
    [scratch("gone"), dangling, `${file}/inside`, "", "a\0b", "x".repeat(5000)].filter(exists),
    [],
  );
});

Deno.test("a lack of permission is not taken for a missing file", { permissions: { read: false } }, () => {
  assert.throws(() => exists("a.txt"), /--allow-read/);
});
