import assert from "node:assert/strict";
import { LIMITS } from "../../src/base/limits.ts";
import { Settings } from "../../src/data/settings.ts";
import { damaged, fc, forAll } from "../support/for_all.ts";

const text = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.constantFrom("__proto__", "2", "1", "\ud800", '"\\\n'),
);
const { object: anyJson } = fc.letrec((self) => ({
  value: fc.oneof(
    { depthSize: "medium" },
    fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(String),
    fc.integer().map((whole) => `${whole}.0`),
    fc.double({ noNaN: true, noDefaultInfinity: true, noInteger: true }).map(String),
    fc.constantFrom("true", "false", "null", "-0.0", "1e+21"),
    text.map((each) => JSON.stringify(each)),
    fc.array(self("value"), { maxLength: 4 }).map((items) => `[${items}]`),
    self("object"),
  ),
  object: fc.uniqueArray(fc.tuple(text, self("value")), { selector: ([key]) => key, maxLength: 5 })
    .map((members) => `{${members.map(([key, value]) => `${JSON.stringify(key)}:${value}`)}}`),
}));

Deno.test("any JSON comes back letter for letter, through copies and indentation", () => {
  forAll(anyJson, (json) => {
    const [settings, applied] = [Settings.parse(json), new Settings()];
    applied.apply(settings);
    for (
      const copy of [
        settings,
        settings.clone(),
        applied,
        Settings.parse(settings.stringify({ pretty: true })),
      ]
    ) {
      assert.equal(copy.stringify(), json);
    }
    assert.deepEqual(settings.toObject(), JSON.parse(json));
  });
});

Deno.test("damaged JSON is read as JSON.parse reads it, or refused with its line", () => {
  const indented = anyJson.map((json) => Settings.parse(json).stringify({ pretty: true }));
  forAll(damaged(indented, '{}[]",:\\-.e0 \n\0u'), (json) => {
    let settings;
    try {
      settings = Settings.parse(json);
    } catch (error) {
      assert.match(error.message, /^Cannot read the JSON: line \d+ /);
      if (!/too large|an object should be/.test(error.message)) assert.throws(() => JSON.parse(json));
      return;
    }
    assert.equal(JSON.stringify(settings), JSON.stringify(JSON.parse(json)));
  }, 1000);
});

Deno.test("an error names the line and the fault, and quotes no value", () => {
  const faults = {
    '{\n"key": "live_123': "line 2 ends in the middle of a string",
    '{\r\n"a": 1,\r\n}': 'line 3 has "}" where a key in quotes should be',
    '{"file": "C:\\clips"}': "line 1 has a backslash that is not doubled",
    '{"a": 1e999}': "line 1 has a number that is too large",
    "[]": 'line 1 has "[" where an object should be',
    "": "line 1 ends where an object should be",
  };
  for (const [json, reason] of Object.entries(faults)) assert.throws(() => Settings.parse(json), { reason });
});

Deno.test("nesting is limited, and settings that hold themselves are refused", () => {
  const nested = (depth) => '{"a":'.repeat(depth) + "1" + "}".repeat(depth);
  assert.equal(Settings.parse(nested(LIMITS.jsonDepth)).clone().stringify(), nested(LIMITS.jsonDepth));
  assert.throws(() => Settings.parse(nested(LIMITS.jsonDepth + 1)), /nests more than/);
  const [settings, plain] = [new Settings(), {}];
  settings.setObject("self", settings);
  plain.self = plain;
  for (const use of [() => settings.stringify(), () => settings.clone(), () => Settings.from(plain)]) {
    assert.throws(use, /hold themselves/);
  }
});

Deno.test("a key named __proto__ is a key like any other", () => {
  const plain = Settings.parse('{"__proto__": {"admin": true}}').toObject();
  assert.equal(plain.admin, undefined);
  assert.equal(Settings.from(plain).stringify(), '{"__proto__":{"admin":true}}');
});

Deno.test("defaults show through what is missing or null, and are not saved", () => {
  const settings = Settings.from({ size: 64, face: null, gone: undefined });
  settings.setDefaults({ size: 32, face: "Sans", font: { bold: true } });
  assert.deepEqual(settings.toObject({ defaults: true }), { size: 64, face: "Sans", font: { bold: true } });
  assert.deepEqual([settings.getString("face"), settings.has("face")], ["Sans", false]);
  assert.equal(settings.stringify(), '{"size":64,"face":null}');
  settings.delete("size");
  assert.equal(settings.clone().getInt("size"), 32);
});

Deno.test("a copy shares nothing with its original", () => {
  const original = Settings.from({ font: { size: 1 }, files: [{ value: "a" }] });
  const copy = original.clone();
  copy.getObject("font").setInt("size", 2);
  copy.getArray("files").pop();
  assert.deepEqual(original.toObject(), { font: { size: 1 }, files: [{ value: "a" }] });
});

Deno.test("what JSON cannot hold is refused", () => {
  assert.throws(() => Settings.from({ when: new Date() }), /Cannot keep a date in settings/);
  assert.throws(() => Settings.from("{}"), /Cannot make settings of a string/);
  assert.throws(() => new Settings().setInt("width", NaN), /Cannot set "width" to NaN/);
});
