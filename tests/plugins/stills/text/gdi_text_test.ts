import assert from "node:assert/strict";
import { assertNear } from "../../../support/near.ts";
import { offlineStudio } from "../../../support/offline_studio.ts";
import { picture } from "../../../support/picture.ts";
import { scratch } from "../../../support/scratch.ts";

const font = { face: "DejaVu Sans", size: 40 };
const BOX = { extents: true, extents_cx: 200, extents_cy: 100 };
const drawn = (studio, settings) => picture(studio.source("text_gdiplus_v3", { font, ...settings }));

/** The middle of the solid pixels. */
function centre(pixels) {
  let [sumX, sumY] = [0, 0];
  const count = pixels.count(([, , , alpha], x, y) => alpha > 127 && ((sumX += x), (sumY += y), true));
  return [sumX / count, sumY / count];
}

Deno.test("the font's size is the height of a line, in every version", async () => {
  await using studio = await offlineStudio();
  for (
    const [id, height] of [["text_gdiplus", 72], ["text_gdiplus_v2", 512], ["text_gdiplus_v3", 512]] as const
  ) {
    assert.equal((await picture(studio.source(id, { text: "CAM\n1" }))).height, height);
  }
});

Deno.test("a text is aligned in its box", async () => {
  await using studio = await offlineStudio();
  const places = [["left", "top", 13, 20], ["center", "center", 100, 50], ["right", "bottom", 187, 80]];
  for (const [align, valign, ...expected] of places) {
    const pixels = await drawn(studio, { ...BOX, text: "█", align, valign });
    assert.deepEqual([pixels.width, pixels.height], [200, 100]);
    assertNear(centre(pixels), expected, 2);
  }
});

Deno.test("a fixed box wraps its text or cuts it off, and has its background even when empty", async () => {
  await using studio = await offlineStudio();
  const long = { ...BOX, text: "█████ █████" };
  (await drawn(studio, long)).assertAt(50, 60, [255, 255, 255, 255]);
  studio.program = studio.source("text_gdiplus_v3", { ...long, font, extents_wrap: false });
  const cut = await picture(studio);
  cut.assertAt(198, 20, [255, 255, 255], 70);
  assert.equal(cut.count(([red], x, y) => red > 0 && (x >= 200 || y > 45)), 0);
  (await drawn(studio, { ...BOX, bk_color: 0xff0000, bk_opacity: 50 })).assertAt(199, 99, [0, 0, 128, 128]);
});

Deno.test("colour, opacity, gradient and outline show", async () => {
  await using studio = await offlineStudio();
  (await drawn(studio, { text: "█", color: 0xff00ff00, opacity: 50 })).assertAt(10, 20, [0, 128, 0, 128]);
  const fade = { text: "█", color: 0x0000ff, gradient: true, gradient_color: 0xff0000 };
  const [down, across] = [await drawn(studio, fade), await drawn(studio, { ...fade, gradient_dir: 0 })];
  down.assertAt(13, 1, [255, 0, 0], 20);
  down.assertAt(13, 38, [0, 0, 255], 20);
  across.assertAt(1, 20, [255, 0, 0], 20);
  across.assertAt(24, 20, [0, 0, 255], 20);
  const outlined = await drawn(studio, {
    text: "█",
    outline: true,
    outline_size: 8,
    outline_color: 0x00ff00,
  });
  assert.equal(outlined.height, 48);
  outlined.assertAt(1, 24, [0, 255, 0, 255]);
  outlined.assertAt(16, 24, [255, 255, 255, 255]);
});

Deno.test("a vertical text runs downwards, with its first line at the right", async () => {
  await using studio = await offlineStudio();
  const pixels = await drawn(studio, { text: "█     \n.", vertical: true });
  assert.equal(pixels.width, 80);
  assertNear(centre(pixels), [60, 13], 2);
});

Deno.test("case is changed, and a chat log keeps its last lines", async () => {
  await using studio = await offlineStudio();
  const bytes = async (settings) => (await drawn(studio, settings)).frame.data[0];
  for (const [transform, text] of [[1, "ÉL STRASSE"], [2, "él straße"], [3, "Él Straße"]]) {
    assert.deepEqual(await bytes({ text: "éL straße", transform }), await bytes({ text }));
  }
  const file = scratch("chat.txt");
  await Deno.writeTextFile(file, "a\nb\nc\n");
  assert.deepEqual(
    await bytes({ read_from_file: true, file, chatlog: true, chatlog_lines: 2 }),
    await bytes({ text: "b\nc" }),
  );
});
