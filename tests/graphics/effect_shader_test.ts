import assert from "node:assert/strict";
import { EffectSource } from "../../src/graphics/effect_source.ts";
import { readingOf } from "../../src/graphics/gpu/effect_shader.ts";

const draw = (body) => `fn Draw(uv: vec2f) -> vec4f { ${body} }`;

Deno.test("a texture counts as read in place only where no other coordinates can reach it", () => {
  const readings = {
    [draw("return 0.5 * sample_encoded(image, uv);")]: "in place",
    [draw("return sample(image, uv) + sample(image, uv.yx);")]: "sampled",
    [draw("{ let uv = vec2f(0.5); return sample(image, uv); }")]: "sampled",
    [`fn red(uv: vec2f) -> f32 { return sample(image, uv).r; } ${draw("return vec4f(red(uv / 2.0));")}`]:
      "sampled",
    ["fn red(uv: vec2f) -> f32 { return sample(image, uv).r; } fn Draw(at: vec2f) -> vec4f { return vec4f(red(at / 2.0)); }"]:
      "sampled",
    [draw("return textureLoad(image, vec2i(uv), 0);")]: "freely",
  };
  for (const [code, reading] of Object.entries(readings)) {
    assert.equal(readingOf(new EffectSource(code, "test"), 0), reading, code);
  }
});
