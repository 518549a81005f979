import assert from "node:assert/strict";
import { typeFacts } from "../../scripts/types/type_facts.ts";
import { typesPage } from "../../scripts/types/types_page.ts";
import { offlineStudio } from "../support/offline_studio.ts";

const read = (path) => Deno.readTextFile(new URL(path, import.meta.url));

/** What a running libobs 29 reported of its types, on a canvas of 320×180. */
const recorded = (await read("libobs_types.jsonl")).trim().split("\n").map((line) => JSON.parse(line));

function differences(expected, type) {
  const found = [];
  const compare = (what, ours, theirs) => {
    try {
      assert.deepEqual(ours, theirs);
    } catch {
      found.push(`${expected.id} ${what}: ${JSON.stringify(ours)}, not ${JSON.stringify(theirs)}`);
    }
  };
  if (!type) return [`${expected.id} is missing`];
  if (type.flags !== undefined) compare("flags", type.flags, expected.flags);
  for (const [key, value] of Object.entries(expected.defaults)) {
    compare(`default ${key}`, type.defaults[key], value);
  }
  for (const [key, shape] of Object.entries(expected.properties)) {
    compare(`property ${key}`, shapeOf(type.properties.find(({ name }) => name === key), shape), shape);
  }
  return found;
}

/** A list may offer more than that of libobs. */
function shapeOf(property, expected) {
  if (property?.type === "list" && Array.isArray(expected)) {
    return expected.filter((choice) => property.items.some(({ value }) => value === choice));
  }
  const numeric = property?.type === "int" || property?.type === "float";
  return numeric ? `${property.type} ${property.details.min}..${property.details.max}` : property?.type;
}

Deno.test("each type of libobs is here, with its flags, defaults and properties", async () => {
  await using _ = await offlineStudio();
  const types = typeFacts();
  const found = recorded.flatMap((expected) =>
    differences(expected, types.find(({ kind, id }) => kind === expected.kind && id === expected.id))
  );
  assert.deepEqual(found, []);
});

Deno.test("docs/types.md is what `deno run -A scripts/types/main.ts` writes", async () => {
  await using _ = await offlineStudio({ width: 1920, height: 1080 });
  assert.equal(await read("../../docs/types.md"), typesPage(typeFacts()));
});
