import assert from "node:assert/strict";
import { logged } from "../../support/logged.ts";
import { offlineStudio } from "../../support/offline_studio.ts";
import { picture } from "../../support/picture.ts";
import { assertQuarters, BLUE, CLEAR, GREEN, imageFile, RED, WHITE } from "../../support/test_images.ts";

const card = await imageFile("card.png");

async function filtered(studio, id, settings) {
  const image = studio.program = studio.image(card);
  const filter = studio.filter(image, id, settings);
  return { image, filter, pixels: await picture(image) };
}

Deno.test("a crop cuts margins off, and a negative one adds a transparent margin", async () => {
  await using studio = await offlineStudio();
  const { pixels } = await filtered(studio, "crop_filter", { left: 30, bottom: 10, right: -6 });
  assert.deepEqual([pixels.width, pixels.height], [40, 22]);
  for (const [x, y, color] of [[1, 0, RED], [2, 0, GREEN], [33, 21, WHITE], [34, 21, CLEAR]]) {
    pixels.assertAt(x, y, color);
  }
});

Deno.test("a crop of more than there is leaves nothing", async () => {
  await using studio = await offlineStudio();
  const { image, filter } = await filtered(studio, "crop_filter", {});
  filter.update({ left: 40, right: 40 });
  await studio.sleep(100);
  assert.equal(image.width, 0);
  (await picture(studio)).assertAt(0, 0, [0, 0, 0]);
});

Deno.test("a scale filter takes a size, a shape or the canvas's size", async () => {
  await using studio = await offlineStudio();
  const sizes = {
    "100x80": [100, 80],
    "1:1": [64, 64],
    "4:1": [128, 32],
    "Base (Canvas) Resolution": [320, 180],
  };
  for (const [resolution, size] of Object.entries(sizes)) {
    const { pixels } = await filtered(studio, "scale_filter", { resolution });
    assert.deepEqual([pixels.width, pixels.height], size);
    assertQuarters(pixels.frame);
  }
});

Deno.test("a size that makes no sense is reported, and the picture keeps its own", async () => {
  await using studio = await offlineStudio();
  using _ = logged();
  for (const resolution of ["big", "0x10", "99999x10"]) {
    const { pixels, filter } = await filtered(studio, "scale_filter", { resolution });
    assert.match(filter.error, new RegExp(`Cannot scale to "${resolution}"`));
    assert.equal(pixels.width, 64);
  }
});

Deno.test("a scrolled picture comes round again, or leaves for good", async () => {
  await using studio = await offlineStudio();
  const cases = [
    [{ speed_x: 32 }, [GREEN, RED, WHITE, BLUE]],
    [{ speed_y: -48 }, [BLUE, WHITE, RED, GREEN]],
    [{ speed_x: 32, loop: false }, [GREEN, CLEAR, WHITE, CLEAR]],
  ];
  for (const [settings, expected] of cases) {
    const { image } = await filtered(studio, "scroll_filter", settings);
    await studio.sleep(1000);
    assertQuarters((await picture(image)).frame, expected);
  }
});

Deno.test("a scroll filter repeats the picture to fill a larger frame", async () => {
  await using studio = await offlineStudio();
  const { pixels } = await filtered(studio, "scroll_filter", { limit_cx: true, cx: 200 });
  assert.equal(pixels.width, 200);
  pixels.assertAt(140, 5, RED);
  pixels.assertAt(170, 25, WHITE);
});
