import assert from "node:assert/strict";
import { Frame } from "../../../src/media/frame.ts";
import { readImage } from "../../../src/media/image/read_image.ts";
import { rgbaFrame } from "../../../src/media/image/rgba_frame.ts";
import { encodeImage, writeImage } from "../../../src/media/image/write_image.ts";
import { VIDEO_FORMAT_NV12 } from "../../../src/media/video_format.ts";
import { assertNear } from "../../support/near.ts";
import { scratch } from "../../support/scratch.ts";
import { assertQuarters, pixelOf, quarters, RED } from "../../support/test_images.ts";

async function roundTrip(frame: Frame, name: string) {
  const path = scratch(`new folder/${name}`);
  await writeImage(frame, path);
  return await readImage(path);
}

Deno.test("a frame is saved in the format that the path names", async () => {
  for (const type of ["png", "JPG", "webp", "bmp"]) {
    assertQuarters(await roundTrip(rgbaFrame(quarters(65, 32), 65, 32, "straight"), `-%d:.${type}`));
  }
  await assert.rejects(roundTrip(rgbaFrame(quarters(2, 2), 2, 2, "straight"), "a.exe"), /"exe": use png/);
});

Deno.test("a translucent frame keeps its alpha in a PNG, and lies on black in a JPEG", async () => {
  for (const [alpha, red] of [["premultiplied", 128], ["straight", 255]] as const) {
    const frame = rgbaFrame(quarters(16, 16, [[red, 0, 0, 128]]), 16, 16, alpha);
    assertNear(pixelOf(await roundTrip(frame, "a.png"), 8, 8), [255, 0, 0, 128], 0);
    assertNear(pixelOf(await roundTrip(frame, "a.jpg"), 8, 8), [128, 0, 0, 255], 3);
    assert.equal(frame.data[0][0], red);
  }
});

Deno.test("a YUV frame with padded rows is converted by its own matrix", async () => {
  const color = { matrix: "709", fullRange: false, transfer: "srgb" } as const;
  const planes = [new Uint8Array(32 * 16).fill(63), new Uint8Array(32 * 8).map((_, i) => i % 2 ? 240 : 102)];
  const frame = new Frame({ format: VIDEO_FORMAT_NV12, width: 16, height: 16, color }, planes, [32, 32]);
  assertNear(pixelOf(await roundTrip(frame, "a.png"), 8, 8), RED, 3);
});

Deno.test("a lower quality gives a smaller file", async () => {
  const noise = rgbaFrame(crypto.getRandomValues(new Uint8Array(4 * 64 * 64)), 64, 64, "premultiplied");
  const [low, high] = await Promise.all([10, 95].map((quality) => encodeImage(noise, "jpeg", quality)));
  assert.ok(low.length < high.length / 2);
});
