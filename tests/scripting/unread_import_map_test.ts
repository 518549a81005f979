import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { nextSlots } from "../../mod.ts";
import { scriptFailure } from "../../src/scripting/script_failure.ts";
import { scheduleFile } from "../support/schedules.ts";

/** Why a script that imports `name` does not load, beside these files. */
async function failureOf(name, files) {
  const { folder } = scheduleFile({}, { ...files, "show.ts": `import "${name}";` });
  const url = pathToFileURL(join(folder, "show.ts"));
  return scriptFailure(url, await import(url.href).catch((thrown) => thrown)).message;
}

Deno.test("a name from an import map that Deno has not read is explained, however it is mapped", async () => {
  const cases = [
    ["colors", { "deno.json": '{ "imports": { "colors": "./colors.ts" } }' }],
    ["lib/a.ts", { "deno.jsonc": '// Ours\r\n{ "imports": { "lib/": "./lib/", } }' }],
    ["@our/lib/a", {
      "deno.json": '{"importMap":"map.json"}',
      "map.json": '{"imports":{"@our/lib":"./a.ts"}}',
    }],
  ];
  for (const [name, files] of cases) {
    assert.match(await failureOf(name, files), RegExp(`"${name}" is mapped in .*deno run -A --config`));
  }
});

Deno.test("a name that no import map has keeps Deno's own message", async () => {
  for (const files of [{}, { "deno.json": '{ "imports": { "color": "./colors.ts" } }' }]) {
    assert.match(await failureOf("colors", files), /Import "colors" not a dependency/);
  }
});

Deno.test("a schedule that is a module gets the same explanation", async () => {
  const { folder } = scheduleFile({}, {
    "deno.json": '{ "imports": { "rooms": "./rooms.ts" } }',
    "plan.ts": 'export { default } from "rooms";',
  });
  await assert.rejects(
    nextSlots(join(folder, "plan.ts"), 1),
    /Cannot load the schedule .*"rooms" is mapped in/,
  );
});
