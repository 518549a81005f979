import assert from "node:assert/strict";
import { logged } from "../../support/logged.ts";
import { offlineStudio } from "../../support/offline_studio.ts";
import { picture } from "../../support/picture.ts";
import { scratch } from "../../support/scratch.ts";
import {
  assertQuarters,
  BLACK,
  BLUE,
  CLEAR,
  GREEN,
  imageFile,
  quarters,
  RED,
  WHITE,
} from "../../support/test_images.ts";

const card = await imageFile("card.png");
const mask = await imageFile("mask.png", [quarters(64, 32, [WHITE, BLACK, [255, 255, 255, 0], BLACK])]);
const RESULTS = {
  mask_color: [RED, CLEAR, BLUE, CLEAR],
  mask_alpha: [RED, GREEN, CLEAR, WHITE],
  blend_mul: [RED, BLACK, BLUE, BLACK],
  blend_add: [WHITE, GREEN, WHITE, WHITE],
  blend_sub: [BLACK, GREEN, BLACK, WHITE],
};

for (const id of ["mask_filter", "mask_filter_v2"]) {
  Deno.test(`${id} masks and blends in each of its ways`, async () => {
    await using studio = await offlineStudio();
    const image = studio.image(card);
    const filter = studio.filter(image, id, { image_path: mask });
    for (const [kind, expected] of Object.entries(RESULTS)) {
      filter.update({ type: `${kind}_filter.effect` });
      assertQuarters((await picture(image)).frame, expected, 2, kind);
    }
  });
}

Deno.test("an animated mask plays", async () => {
  await using studio = await offlineStudio();
  const image_path = await imageFile("blink.gif", [quarters(64, 32, [WHITE]), quarters(64, 32, [BLACK])]);
  const image = studio.program = studio.image(card);
  studio.filter(image, "mask_filter_v2", { image_path });
  assertQuarters((await picture(image)).frame);
  await studio.sleep(300);
  assertQuarters((await picture(image)).frame, [CLEAR, CLEAR, CLEAR, CLEAR]);
});

for (const id of ["mask_filter_v2", "clut_filter"]) {
  Deno.test(`${id} reports a missing file once, and passes the picture on`, async () => {
    await using studio = await offlineStudio();
    using log = logged();
    const image = studio.program = studio.image(card);
    const filter = studio.filter(image, id, { image_path: scratch("gone.png") });
    await studio.sleep(2500);
    assertQuarters((await picture(image)).frame);
    assert.match(filter.error, /gone\.png.*no such file/);
    assert.equal(log.lines.length, 1);
    filter.missingFiles()[0].relocate("");
    await studio.sleep(100);
    assert.equal(filter.error, null);
  });
}
