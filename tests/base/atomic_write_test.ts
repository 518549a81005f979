import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { dirname } from "node:path";
import { writeAtomically } from "../../src/base/atomic_write.ts";
import { scratch } from "../support/scratch.ts";

Deno.test("a write makes the folder, keeps a backup and leaves no draft", () => {
  const path = scratch("new/show.json");
  for (const text of ["one", "two", "three"]) writeAtomically(path, text, { backup: ".bak" });
  assert.deepEqual([Deno.readTextFileSync(path), Deno.readTextFileSync(`${path}.bak`)], ["three", "two"]);
  assert.deepEqual(readdirSync(dirname(path)).sort(), ["show.json", "show.json.bak"]);
});

Deno.test("a private file stays private, and a link stays a link", () => {
  const [target, link] = [scratch("service.json"), scratch("link.json")];
  Deno.writeTextFileSync(target, "old", { mode: 0o600 });
  Deno.symlinkSync(target, link);
  writeAtomically(link, "new", { backup: ".bak" });
  assert.equal(Deno.readTextFileSync(target), "new");
  assert.ok(Deno.lstatSync(link).isSymlink);
  assert.deepEqual([target, `${link}.bak`].map((path) => Deno.statSync(path).mode & 0o777), [0o600, 0o600]);
});

Deno.test("a write that fails names the cause and leaves the old content", () => {
  const path = scratch("show.json");
  Deno.writeTextFileSync(path, "old");
  Deno.mkdirSync(`${path}.bak`);
  assert.throws(
    () => writeAtomically(path, "new", { backup: ".bak" }),
    /Cannot save ".*show.json": .*folder/,
  );
  assert.throws(() => writeAtomically(`${path}/inner`, "new"), /a part of its path is not a folder/);
  assert.equal(Deno.readTextFileSync(path), "old");
  assert.deepEqual(readdirSync(dirname(path)).sort(), ["show.json", "show.json.bak"]);
});
