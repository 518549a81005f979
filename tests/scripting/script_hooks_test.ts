import assert from "node:assert/strict";
import { mayHaveHooks } from "../../src/scripting/script_hooks.ts";

Deno.test("a hook is found in every way that a module can export it", () => {
  for (
    const code of [
      "export function script_load() {}",
      "export const script_tick = () => {};",
      "function start() {}\nexport {\n  start as script_load,\n};",
      `export { script_save } from "./saving.ts";`,
      `export * from "./hooks.ts";`,
      "// A title.\r\n/** Starts. */ export async function script_load() {}\r\n/* The end. */",
      `const files = "clips/*.mp4"; export function script_load() {} /* The end. */`,
      "const files = `\n/*.mp4`;\nexport function script_load() {}\n/* The end. */",
    ]
  ) assert(mayHaveHooks(code), code);
});

Deno.test("a module that only speaks of a hook has none", () => {
  for (
    const code of [
      "// export function script_load() {}\nawait show();",
      "/**\n * OBS would call this script_load.\n */\nexport const title = 'News';",
      "await show(); // What script_load did in Lua.",
      `console.log("script_load");`,
    ]
  ) assert(!mayHaveHooks(code), code);
});
