import assert from "node:assert/strict";
import { logged } from "../../support/logged.ts";
import { offlineStudio } from "../../support/offline_studio.ts";
import { picture } from "../../support/picture.ts";
import { scratch } from "../../support/scratch.ts";
import { assertQuarters, BLUE, GREEN, imageFile, quarters, RED } from "../../support/test_images.ts";

const plain = (color) => quarters(64, 32, [color]);

Deno.test("an image is in the very first frame, upright and at its own size", async () => {
  await using studio = await offlineStudio({ width: 64, height: 32 });
  const image = studio.image(await imageFile("a.jpg"));
  studio.program = image;
  assertQuarters((await picture(studio)).frame);
  assert.deepEqual([image.width, image.height], [64, 32]);
});

Deno.test("linear_alpha applies alpha in linear light", async () => {
  await using studio = await offlineStudio();
  const image = studio.image(await imageFile("a.png", [plain([255, 255, 255, 128])]));
  const scene = studio.scene();
  scene.add(image);
  studio.program = scene;
  (await picture(studio)).assertAt(5, 5, [128, 128, 128]);
  image.update({ linear_alpha: true });
  (await picture(studio)).assertAt(5, 5, [188, 188, 188]);
});

Deno.test("a GIF plays to the frame, as often as it says, and again when it goes on air", async () => {
  await using studio = await offlineStudio();
  const gif = studio.image(await imageFile("a.gif", [RED, GREEN, BLUE].map(plain), "-loop", "1"));
  await studio.sleep(250);
  studio.program = gif;
  let seen = "";
  for (let frame = 0; frame < 42; frame++) {
    await studio.sleep(1000 / 30);
    seen += "RGB"[(await picture(gif)).at(5, 5).findIndex((value) => value > 200)];
  }
  assert.equal(seen, "RRRRRRGGGGGGBBBBBB".repeat(2) + "BBBBBB");
  studio.program = studio.color("#fff");
  await studio.sleep(100);
  studio.program = gif;
  await studio.sleep(100);
  (await picture(studio)).assertAt(5, 5, RED, 4);
});

Deno.test("a file that is rewritten is shown anew, and never half-written", async () => {
  const [file, green] = await Promise.all([RED, GREEN].map((color) => imageFile("a.png", [plain(color)])));
  await using studio = await offlineStudio();
  using log = logged();
  studio.program = studio.image(file);
  await studio.sleep(100);
  await Deno.truncate(file, 40);
  await studio.sleep(1000);
  (await picture(studio)).assertAt(5, 5, RED);
  await Deno.copyFile(green, file);
  await studio.sleep(1000);
  (await picture(studio)).assertAt(5, 5, GREEN);
  assert.deepEqual(log.lines, []);
});

Deno.test("with unload, an image is in memory only while it is in view", async () => {
  await using studio = await offlineStudio();
  const image = studio.source("image_source", { file: await imageFile("a.png"), unload: true });
  const widths = [];
  for (const program of [null, image, studio.color("#000")]) {
    studio.program = program;
    await studio.sleep(100);
    widths.push(image.width);
  }
  assert.deepEqual(widths, [0, 64, 0]);
});

Deno.test("a missing, empty, cut or foreign file is reported once, and shown when it is mended", async () => {
  const whole = await Deno.readFile(await imageFile("a.png"));
  const faults = [
    [null, /no such file/],
    [new Uint8Array(), /empty/],
    [whole.subarray(0, 70), /cut short/],
    [new TextEncoder().encode("minutes"), /not PNG/],
  ] as const;
  await using studio = await offlineStudio();
  for (const [bytes, cause] of faults) {
    using log = logged();
    const file = scratch("logo.png");
    if (bytes) await Deno.writeFile(file, bytes);
    const [scene, image] = [studio.scene(), studio.image(file, { name: "Logo" })];
    scene.add(studio.color("#00f"));
    scene.add(image);
    studio.program = scene;
    await studio.sleep(2100);
    (await picture(studio)).assertAt(5, 5, BLUE);
    assert.equal(log.lines.length, 1);
    assert.ok(log.lines[0].includes(`"${image.name}"`) && log.lines[0].includes(file), log.lines[0]);
    assert.match(image.error, cause);

    await Deno.writeFile(file, whole);
    await image.once("recovered");
    (await picture(studio)).assertAt(5, 5, RED);
  }
});

Deno.test("a missing image is listed, and can be relocated", async () => {
  await using studio = await offlineStudio();
  using _log = logged();
  const image = studio.image(scratch("gone.png"));
  image.missingFiles()[0].relocate(await imageFile("a.png"));
  assertQuarters((await picture(image)).frame);
  assert.deepEqual([image.missingFiles(), image.error], [[], null]);
});
