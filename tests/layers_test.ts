import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";

/** A folder imports only from those before it. Folders in one list import nothing from each other. */
const LAYERS = [
  ["base"],
  ["callback"],
  ["data"],
  ["media"],
  ["audio"],
  ["graphics"],
  ["core"],
  ["plugins"],
  ["engine"],
  ["studio"],
  ["scripting"],
  ["libobs"],
  ["schedule", "remote"],
  ["cli"],
];

const src = join(import.meta.dirname, "../src");
const files = readdirSync(src, { recursive: true }).filter((file) => file.endsWith(".ts"));
const folderOf = (file) => file.split(sep)[0];
const rankOf = (file) => LAYERS.findIndex((layer) => layer.includes(folderOf(file)));

function importsIn(source) {
  const code = source.replace(/^\s*\/\*[^]*?\*\/|^\s*\/\/.*/gm, "");
  const statements = /^(?:import|export)( type\b)?(?:[\w\s{},*$]*? from)? "([^"]+)"|\bimport\(\s*"([^"]+)"/gm;
  return [...code.matchAll(statements)]
    .map(([, type, specifier, dynamic]) => ({
      specifier: specifier ?? dynamic,
      typeOnly: Boolean(type),
      dynamic: Boolean(dynamic),
    }));
}

const imports = files.flatMap((file) =>
  importsIn(readFileSync(join(src, file), "utf8")).map((found) => ({ file, ...found }))
);
const listed = (found) => found.map(({ file, specifier }) => `${file} imports ${specifier}`);

Deno.test("every form of import is found, and none in a comment", () => {
  const source =
    `import {\n  a,\n  type B,\n} from "./a.ts";\nimport type * as c from "npm:c";\nimport "./d.ts";
export * from "./e.ts";\n/** import("./no.ts") */\nconst f = await import("./f.ts");\nexport const g = "g";`;
  assert.deepEqual(
    importsIn(source).map(({ specifier, typeOnly }) => typeOnly ? `type ${specifier}` : specifier),
    ["./a.ts", "type npm:c", "./d.ts", "./e.ts", "./f.ts"],
  );
});

Deno.test("every file of src/ is in a layer", () => {
  assert.deepEqual(files.filter((file) => rankOf(file) < 0), []);
});

Deno.test("a layer imports only from the layers before it", () => {
  const upward = imports.filter(({ file, specifier }) => {
    if (!specifier.startsWith(".")) return false;
    const target = relative(src, join(src, dirname(file), specifier));
    // The public entry point gathers all the layers up to libobs, and more.
    if (target === join("..", "mod.ts")) return rankOf(file) <= rankOf("libobs");
    return folderOf(target) !== folderOf(file) && rankOf(target) >= rankOf(file);
  });
  assert.deepEqual(listed(upward), []);
});

Deno.test("src/ imports only its own files, built-ins, and the types of npm packages", () => {
  const foreign = imports.filter(({ specifier, typeOnly }) =>
    !/^(\.\.?\/|node:)/.test(specifier) && !(typeOnly && specifier.startsWith("npm:"))
  );
  assert.deepEqual(listed(foreign), []);
});

Deno.test("importing the module loads only those built-ins that are quick to load", () => {
  const [loaded, builtIns] = [new Set([join(src, "../mod.ts")]), new Set()];
  for (const file of loaded) {
    for (const { specifier, typeOnly, dynamic } of importsIn(readFileSync(file, "utf8"))) {
      if (typeOnly || dynamic) continue;
      if (specifier.startsWith("node:")) builtIns.add(specifier.slice("node:".length));
      else if (specifier.endsWith(".ts")) loaded.add(join(dirname(file), specifier));
    }
  }
  // Those that are built on Node's streams, as fs, crypto and module are, add 20 ms to every start.
  assert.deepEqual([...builtIns].sort(), [
    "async_hooks",
    "buffer",
    "os",
    "path",
    "timers/promises",
    "url",
    "util",
  ]);
});
