import assert from "node:assert/strict";
import { Refusal } from "../../../mod.ts";
import { parseCube } from "../../../src/plugins/video_filters/parse_cube.ts";
import { readLut } from "../../../src/plugins/video_filters/read_lut.ts";
import { damaged, fc, forAll } from "../../support/for_all.ts";
import { offlineStudio } from "../../support/offline_studio.ts";
import { picture } from "../../support/picture.ts";
import { scratchFile } from "../../support/scratch.ts";
import { assertQuarters, imageFile, quarters } from "../../support/test_images.ts";
import { TEXT_ENCODINGS } from "../../support/text_encodings.ts";

function cube(size, change) {
  const rows = Array.from({ length: size ** 3 }, (_, i) => {
    const color = [i, i / size, i / size ** 2].map((place) => Math.floor(place) % size / (size - 1));
    return change(...color).join(" ");
  });
  return `# Café\nTITLE "Été 2"\nLUT_3D_SIZE ${size}\n\n${rows.join("\n")}\n`;
}

const written = (content) => scratchFile("table.CUBE", content);

Deno.test("a table of any size or kind moves colours between its entries too", async () => {
  await using studio = await offlineStudio();
  const colors = [[200, 30, 90], [10, 250, 128], [77, 77, 255], [0, 0, 0]];
  const image = studio.image(
    await imageFile("card.png", [quarters(64, 32, colors.map((rgb) => [...rgb, 255]))]),
  );
  const filter = studio.filter(image, "clut_filter");
  const turned = (r, g, b) => [b, r, g];
  // Entries are interpolated as light, so halfway from 0 to 1 is encoded as 188.
  const encoded = (light) => 255 * (light < 0.0031 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);
  const tables = [
    ...[17, 33].map((size) => [cube(size, turned), turned]),
    [cube(2, turned), (...rgb) => turned(...rgb).map((value) => encoded(value / 255))],
    ["LUT_1D_SIZE 2\n1 0 0\n0 1 0", (r, g) => [1 - r / 255, g / 255, 0].map(encoded)],
    [
      "LUT_1D_SIZE 2\nLUT_1D_INPUT_RANGE 0 2\n0 0 0\n1 1 1",
      (...rgb) => rgb.map((value) => encoded(value / 510)),
    ],
  ];
  for (const [text, change] of tables) {
    filter.update({ image_path: await written(text) });
    assertQuarters((await picture(image)).frame, colors.map((rgb) => change(...rgb)), 2);
  }
});

Deno.test("a .cube file reads the same in every encoding and with any line ends", async () => {
  const text = cube(3, (r, g, b) => [g, b, r]);
  const expected = await readLut(await written(text));
  for (const [name, encode] of Object.entries(TEXT_ENCODINGS)) {
    assert.deepEqual(await readLut(await written(encode(text))), expected, name);
  }
});

Deno.test("a broken table is refused with its cause", async () => {
  const causes = {
    "": /neither LUT_1D_SIZE nor/,
    "0 0 0": /line 1 has an entry before/,
    "LUT_3D_SIZE 100000": /line 1 gives a size of 100000/,
    "LUT_1D_SIZE 2\n0 0 0": /ends after 1 of 2 entries/,
    "LUT_1D_SIZE 2\n0 0 0\n0,5 1 1": /line 3 should hold 3 numbers/,
    "LUT_1D_SIZE 2\n0 0 0\nnan 1 1": /line 3 should hold 3 numbers/,
    "LUT_1D_SIZE 2\n0 0 0\n1 1 1\n1 1 1": /line 4 has more entries/,
    "LUT_1D_SIZE 2\nLUT_3D_SIZE 2": /line 2 gives a second size/,
    "LUT_1D_SIZE 2\nDOMAIN_MAX 0 1 1\n0 0 0\n1 1 1": /domain is empty/,
  };
  for (const [text, cause] of Object.entries(causes)) {
    await assert.rejects(readLut(await written(text)), cause);
  }
  await assert.rejects(readLut(await imageFile("card.png")), /it is 64×32, and not n tiles/);
});

Deno.test("any damaged text gives a whole table or a refusal", () => {
  const tables = fc.constantFrom(
    cube(2, (...rgb) => rgb),
    "LUT_1D_SIZE 2\nDOMAIN_MIN 0 0 0\n0 0 0\n1e0 1. .5",
  );
  forAll(fc.oneof(damaged(tables, "\n #-.e09_L\0"), fc.string()), (text) => {
    let lut;
    try {
      lut = parseCube(text);
    } catch (thrown) {
      return assert.ok(thrown instanceof Refusal, thrown);
    }
    assert.equal(lut.entries.length, 3 * lut.size ** lut.dimensions);
    assert.ok([...lut.entries, ...lut.min, ...lut.max].every(Number.isFinite));
  }, 2000);
});
