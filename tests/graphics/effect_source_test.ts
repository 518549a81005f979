import assert from "node:assert/strict";
import { Refusal } from "../../src/base/refusal.ts";
import { EffectSource } from "../../src/graphics/effect_source.ts";
import { damaged, fc, forAll } from "../support/for_all.ts";

const WGSL = `// A tint.
var<uniform> tint: vec4<f32>; /* and
a mask */ var<uniform> turn: mat4x4f;
var mask: texture_2d<f32>;
fn Draw(uv: vec2f) -> vec4f { return tint * sample_encoded(mask, uv); }`;

Deno.test("a damaged effect gives declarations that fit its slots, or a refusal that names it", () => {
  forAll(damaged(fc.constant(WGSL), "<>:;/*() _a4"), (text) => {
    let source;
    try {
      source = new EffectSource(text, "tint");
    } catch (thrown) {
      assert.ok(thrown instanceof Refusal);
      return assert.match(thrown.message, /^Cannot use the effect "tint": /);
    }
    assert.equal(source.body.split("\n").length, text.split("\n").length);
    for (const { slot, slots } of source.uniforms.values()) assert.ok(slot + slots <= source.slots);
  });
});

Deno.test("a declaration over several lines leaves the lines after it their numbers", () => {
  const text = WGSL.replaceAll(/(: |encoded\()/g, "$1\n");
  assert.equal(new EffectSource(text, "tint").body.split("\n").length, text.split("\n").length);
});
