import assert from "node:assert/strict";
import { Properties } from "../../src/data/properties.ts";
import { Settings } from "../../src/data/settings.ts";
import { logged } from "../support/logged.ts";

Deno.test("a list's options are values or pairs, and give it its format", () => {
  const properties = Properties.from({
    mode: { type: "list", label: "Mode", options: ["fast", ["Best", "slow"]] },
    rate: { type: "list", label: "Rate", options: [30, 29.97] },
  });
  assert.deepEqual(properties.get("mode").items.map(({ label, value }) => [label, value]), [
    ["fast", "fast"],
    ["Best", "slow"],
  ]);
  assert.deepEqual(properties.all().map(({ details }) => details.format), ["string", "float"]);
});

Deno.test("a name is unique across groups, and a group cannot hold itself", () => {
  const bool = { type: "bool", label: "" };
  const properties = Properties.from({
    on: bool,
    more: { type: "group", label: "", properties: { deep: bool } },
  });
  const inner = properties.get("more").content;
  assert.throws(() => properties.add("deep", bool), /the name "deep" is taken/);
  assert.throws(() => inner.add("on", bool), /the name "on" is taken/);
  assert.throws(() => properties.add("g", { type: "group", label: "", properties: { on: bool } }), /"on"/);
  assert.throws(() => inner.add("loop", { type: "group", label: "", properties }), /in use already/);
});

Deno.test("settings reach every modified callback, past one that throws", () => {
  using log = logged();
  const showPath = (all, _, settings) => all.get("path").details.visible = settings.getBool("local");
  const properties = Properties.from({
    broken: { type: "bool", label: "", modified: () => assert.fail("boom") },
    more: {
      type: "group",
      label: "",
      properties: { local: { type: "bool", label: "", modified: showPath } },
    },
    path: { type: "path", label: "" },
  });
  properties.applySettings(Settings.from({ local: false }));
  assert.equal(properties.get("path").details.visible, false);
  assert.deepEqual(log.lines, ['the modified callback of "broken" failed: boom']);
});
