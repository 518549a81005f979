import assert from "node:assert/strict";
import { logged } from "../../support/logged.ts";
import { offlineStudio } from "../../support/offline_studio.ts";
import { picture } from "../../support/picture.ts";
import { scratch } from "../../support/scratch.ts";
import { assertQuarters, BLACK, BLUE, GREEN, imageFile, RED, WHITE } from "../../support/test_images.ts";
import { TEXT_ENCODINGS } from "../../support/text_encodings.ts";

const card = await imageFile("card.png");
const drawing = (color, declarations = "") =>
  `${declarations}\nfn Draw(uv: vec2f) -> vec4f { return ${color}; }`;
const TINT = drawing("sample(image, uv) * tint", "var<uniform> tint: vec4f;");

Deno.test("a user's code gets its parameters, and takes new ones", async () => {
  await using studio = await offlineStudio();
  const image = studio.image(card);
  const filter = studio.filter(image, "wgsl_filter", { code: TINT, parameters: { tint: [1, 0, 0, 1] } });
  assertQuarters((await picture(image)).frame, [RED, BLACK, BLACK, RED]);
  filter.update({ parameters: { tint: { x: 0, y: 1, z: 0, w: 1 } } });
  assertQuarters((await picture(image)).frame, [BLACK, GREEN, BLACK, GREEN]);
  filter.update({ code: "" });
  assertQuarters((await picture(image)).frame);
});

Deno.test("it is told the time and the size, and takes images as textures", async () => {
  await using studio = await offlineStudio();
  const color = studio.program = studio.color("#000", { width: 100, height: 50 });
  const code = drawing(
    "sample(logo, fract(uv + vec2f(time * size.y * texel.x, 0.0)))",
    "var logo: texture_2d<f32>; var<uniform> time: f32; var<uniform> size: vec2f; var<uniform> texel: vec2f;",
  );
  studio.filter(color, "wgsl_filter", { code, parameters: { logo: card } });
  assertQuarters((await picture(color)).frame);
  await studio.sleep(1000);
  assertQuarters((await picture(color)).frame, [GREEN, RED, WHITE, BLUE]);
});

Deno.test("a file is read in any encoding, and again when it changes", async () => {
  await using studio = await offlineStudio();
  const [file, image] = [scratch("flip.wgsl"), studio.program = studio.image(card)];
  await Deno.writeFile(file, TEXT_ENCODINGS["UTF-16 LE with a BOM"](drawing("sample(image, 1.0 - uv)")));
  studio.filter(image, "wgsl_filter", { file, code: "ignored" });
  assertQuarters((await picture(image)).frame, [WHITE, BLUE, GREEN, RED]);
  await Deno.writeTextFile(file, drawing("sample(image, uv).bgra"));
  await studio.sleep(1100);
  assertQuarters((await picture(image)).frame, [BLUE, GREEN, RED, WHITE]);
});

Deno.test("whatever is wrong is named once, the picture passes, and mending it recovers", async () => {
  await using studio = await offlineStudio();
  const faults = [
    [{ code: drawing("missing(uv)") }, /Cannot compile[^]*missing/],
    [{ code: "not WGSL" }, /has no technique/],
    [{ code: TINT, parameters: { tnit: 1 } }, /no parameter "tnit"/],
    [{ code: TINT, parameters: { image: scratch("gone.png") } }, /gone\.png/],
    [{ file: scratch("gone.wgsl") }, /gone\.wgsl": there is no such file/],
  ];
  for (const [settings, cause] of faults) {
    using log = logged();
    const image = studio.program = studio.image(card);
    const filter = studio.filter(image, "wgsl_filter", settings);
    await studio.sleep(100);
    assertQuarters((await picture(image)).frame);
    assert.match(filter.error, cause);
    assert.equal(log.lines.length, 1, log.lines.join("\n"));
    filter.reset({ code: TINT, parameters: { tint: [0, 0, 1, 1] } });
    assertQuarters((await picture(image)).frame, [BLACK, BLACK, BLUE, BLUE]);
    assert.equal(filter.error, null);
  }
});
