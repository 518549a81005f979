import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { crc32 } from "node:zlib";
import { readAnimation, readImage } from "../../../src/media/image/read_image.ts";
import { loadShim } from "../../../src/media/shim.ts";
import { assertNear } from "../../support/near.ts";
import { scratch, scratchFile } from "../../support/scratch.ts";
import {
  assertQuarters,
  BLACK,
  BLUE,
  GREEN,
  imageFile,
  pixelOf,
  plainSvg,
  quarters,
  RED,
  WHITE,
} from "../../support/test_images.ts";

const exif = (orientation: number) =>
  Buffer.from(`4d4d002a000000080001011200030000000100${"0" + orientation}000000000000`, "hex");

Deno.test("every format reads as the same picture, whatever the file is called", async () => {
  for (const type of ["png", "jpg", "gif", "webp", "bmp", "tiff", "tga"]) {
    const bytes = await Deno.readFile(await imageFile(`a.${type}`));
    const frame = await readImage(await scratchFile(`-50%d: 図.${type === "tga" ? type : "png"}`, bytes));
    assert.deepEqual([frame.width, frame.height], [64, 32]);
    assertQuarters(frame, undefined, 8, type);
  }
});

for (const shim of [false, true]) {
  Deno.test(`a PNG of any depth keeps its exact colours, even under transparent pixels, ${shim ? "with" : "without"} the shim`, async () => {
    await loadShim(shim);
    const clear = [[200, 100, 50, 0], [200, 100, 50, 3], RED, WHITE];
    const grey = [[90, 90, 90, 0], [90, 90, 90, 128], BLACK, WHITE];
    const mono = [BLACK, WHITE, WHITE, BLACK];
    const kinds = {
      rgba: clear,
      rgba64be: clear,
      ya8: grey,
      ya16be: grey,
      gray: mono,
      monob: mono,
      pal8: mono,
    };
    for (const [pixels, colors] of Object.entries(kinds)) {
      const frame = await readImage(await imageFile("a.png", [quarters(64, 32, colors)], "-pix_fmt", pixels));
      assertQuarters(frame, colors, pixels === "rgba" ? 0 : 3, pixels);
      assert.equal(frame.color.alpha, colors === mono ? "opaque" : "straight", pixels);
    }
    const odd = await readImage(
      await imageFile("odd.png", undefined, "-vf", "crop=63:31:0:0", "-pix_fmt", "rgb24"),
    );
    assert.deepEqual([pixelOf(odd, 0, 0), pixelOf(odd, 62, 30)], [RED, WHITE]);
    const bytes = await Deno.readFile(await imageFile("a.png"));
    await assert.rejects(readImage(await scratchFile("cut.png", bytes.subarray(0, -30))), /cut short/);
  });
}

Deno.test("a photo is turned upright, in each EXIF orientation", async () => {
  const jpeg = await Deno.readFile(await imageFile("a.jpg"));
  const upright = ["RGBW", "GRWB", "WBGR", "BWRG", "RBGW", "BRWG", "WGBR", "GWRB"];
  const colors: Record<string, number[]> = { R: RED, G: GREEN, B: BLUE, W: WHITE };
  for (const [i, order] of upright.entries()) {
    const segment = [Buffer.from([0xff, 0xe1, 0, 34]), "Exif\0\0", exif(i + 1)];
    const frame = await readImage(
      await scratchFile("a.jpg", jpeg.subarray(0, 2), ...segment, jpeg.subarray(2)),
    );
    assert.deepEqual([frame.width, frame.height], i < 4 ? [64, 32] : [32, 64]);
    assertQuarters(frame, [...order].map((letter) => colors[letter]), 8, `orientation ${i + 1}`);
  }
  const png = await Deno.readFile(await imageFile("a.png"));
  const chunk = Buffer.concat([Buffer.from("\0\0\0\x1aeXIf"), exif(6), Buffer.alloc(4)]);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  const turned = await readImage(await scratchFile("a.png", png.subarray(0, 33), chunk, png.subarray(33)));
  assertQuarters(turned, [BLUE, RED, WHITE, GREEN]);
});

Deno.test("an animation has its frames, its delays and its number of plays", async () => {
  const pictures = [RED, GREEN, BLUE].map((color) => quarters(64, 32, [color]));
  const { frames, delays, plays } = await readAnimation(
    await imageFile("a.gif", pictures, "-final_delay", "70", "-loop", "2"),
  );
  [RED, GREEN, BLUE].forEach((color, i) => assertNear(pixelOf(frames[i], 5, 5), color, 3));
  assert.deepEqual([delays, plays], [[200, 200, 700], 3]);
  assert.equal((await readAnimation(await imageFile("a.gif", pictures))).plays, Infinity);
  assertNear(pixelOf(await readImage(await imageFile("a.webp", pictures)), 5, 5), RED, 8);
});

Deno.test("an SVG is drawn at its own size, with straight alpha", async () => {
  const svg = plainSvg("#ff8000", 30, 20).replace("/>", ' opacity="0.5"/>');
  const frame = await readImage(await scratchFile("a.svg", '\ufeff<?xml version="1.0"?>\n', svg));
  assert.deepEqual([frame.width, frame.height], [30, 20]);
  assertNear(pixelOf(frame, 5, 5), [255, 128, 0, 128], 3);
});

Deno.test("a file that is missing, empty, huge or no image is refused with its name and the cause", async () => {
  const wide = await Deno.readFile(await imageFile("a.gif"));
  wide.set([0xff, 0xff], 6);
  const causes: [string, RegExp][] = [
    [scratch("gone.png"), /no such file/],
    [scratch(""), /not a file/],
    [await scratchFile("a.png"), /is empty/],
    [await scratchFile("a.png", "<!DOCTYPE html><svg ></svg>"), /not PNG, JPEG/],
    [await scratchFile("a.gif", wide), /65535×32 pixels/],
    [await scratchFile("a.svg", plainSvg("red", 20000, 1)), /20000×1 pixels/],
  ];
  for (const [path, cause] of causes) {
    await assert.rejects(readImage(path), ({ message }) => message.includes(path) && cause.test(message));
  }
});

Deno.test("a file that is cut short is refused, in every format", async () => {
  const noise = crypto.getRandomValues(new Uint8Array(4 * 64 * 32));
  for (const type of ["png", "jpg", "gif", "webp", "bmp", "svg"]) {
    const bytes = type === "svg"
      ? Buffer.from(plainSvg("red"))
      : await Deno.readFile(await imageFile(`a.${type}`, [noise]));
    const path = await scratchFile(`cut.${type}`, bytes.subarray(0, bytes.length * 0.7));
    await assert.rejects(readImage(path), /cut short/, type);
  }
});
