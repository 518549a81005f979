import assert from "node:assert/strict";
import { clip } from "../../support/clips.ts";
import { offlineStudio } from "../../support/offline_studio.ts";
import { picture } from "../../support/picture.ts";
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

const grey = (level) => [level, level, level, 255];
const card = await imageFile("card.png");

const CASES = [
  ["color_filter_v2", { hue_shift: 120 }, [BLUE, RED, GREEN, WHITE]],
  ["color_filter_v2", { contrast: -1 }, [[188, 0, 0], [0, 188, 0], [0, 0, 188], grey(188)]],
  ["color_filter_v2", { color_multiply: 0x00ffff, color_add: 0x0000ff }, [RED, [255, 255, 0], RED, [
    255,
    255,
    0,
  ]]],
  ["color_filter", { saturation: -1 }, [grey(76), grey(150), grey(29), WHITE]],
  ["color_filter", { opacity: 0 }, [CLEAR, CLEAR, CLEAR, CLEAR]],
  ...["", "_v2"].flatMap((version) => [
    [`chroma_key_filter${version}`, {}, [RED, CLEAR, BLUE, WHITE]],
    [`chroma_key_filter${version}`, { key_color_type: "custom", key_color: 0xff, similarity: 300 }, [
      CLEAR,
      GREEN,
      BLUE,
      WHITE,
    ]],
    [`color_key_filter${version}`, { key_color_type: "blue" }, [RED, GREEN, CLEAR, WHITE]],
    [`luma_key_filter${version}`, { luma_min: 0.15, luma_max: 0.9 }, [RED, GREEN, CLEAR, CLEAR]],
  ]),
];

for (const [id, settings, expected] of CASES) {
  Deno.test(`${id} with ${JSON.stringify(settings)} changes each quarter as it should`, async () => {
    await using studio = await offlineStudio();
    const image = studio.image(card);
    studio.filter(image, id, settings);
    assertQuarters((await picture(image)).frame, expected, 2);
  });
}

Deno.test("a chroma key takes the green out of YUV video", async () => {
  await using studio = await offlineStudio();
  const tags = "-colorspace bt709 -vf scale=out_color_matrix=bt709,format=yuv420p -c:v ffv1";
  const scene = studio.program = studio.scene();
  const video = studio.media(await clip("keyed.mkv", `-loop 1 -i $1 -t 0.5 ${tags}`, card));
  scene.add(studio.color("#000"));
  scene.add(video, { fit: "canvas" });
  studio.filter(video, "chroma_key_filter_v2");
  await studio.sleep(100);
  assertQuarters((await picture(studio)).frame, [RED, BLACK, BLUE, WHITE]);
});

for (const id of ["sharpness_filter", "sharpness_filter_v2"]) {
  Deno.test(`${id} brings out a thin line, and leaves flat areas alone`, async () => {
    await using studio = await offlineStudio();
    const pixels = quarters(64, 32, [grey(100)]);
    for (let y = 0; y < 32; y++) pixels.set(grey(140), 4 * (64 * y + 20));
    const image = studio.image(await imageFile("line.png", [pixels]));
    studio.filter(image, id, { sharpness: 0.2 });
    const sharpened = await picture(image);
    assert.ok(sharpened.at(20, 10)[0] > 165, `the line is ${sharpened.at(20, 10)}`);
    sharpened.assertAt(40, 10, grey(100));
  });
}
