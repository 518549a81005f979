import assert from "node:assert/strict";
import { join } from "node:path";
import { scratch } from "../support/scratch.ts";

async function run(files) {
  const folder = scratch();
  for (const [name, code] of Object.entries(files)) Deno.writeTextFileSync(join(folder, name), code);
  const { code, stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", join(import.meta.dirname, "../../scripts/run_tests.ts"), folder],
  }).output();
  return [code, new TextDecoder().decode(stdout).trimEnd().split("\n").at(-1)];
}

const PASSING = 'Deno.test("a", () => {}); Deno.test("b", () => {});';

Deno.test("the last line has the real counts, with a file that cannot load or dies as a failure", async () => {
  assert.deepEqual(await run({ "good_test.ts": PASSING }), [0, "2 passed, 0 failed"]);
  const mixed = await run({
    "mixed_test.ts": `${PASSING} Deno.test("c", () => { throw 1; }); Deno.test.ignore("d", () => {});`,
    "broken_test.ts": 'import "./absent.ts";',
    "dying_test.ts": 'Deno.test("e", () => Deno.kill(Deno.pid, "SIGKILL"));',
  });
  assert.deepEqual(mixed, [1, "2 passed, 3 failed, 1 skipped"]);
});

Deno.test("a run without any test is a failure", async () => {
  assert.deepEqual(await run({}), [1, "0 passed, 0 failed"]);
});
