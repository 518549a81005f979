import assert from "node:assert/strict";
import {
  Affine,
  drawColor,
  drawTexture,
  drawTransformed,
  Effect,
  Frame,
  Texture,
  VIDEO_FORMAT_I420,
  VIDEO_FORMAT_NV12,
  VIDEO_FORMAT_RGBA,
} from "../../mod.ts";
import { area } from "../../src/base/geometry.ts";
import { Compositor } from "../../src/graphics/compositor.ts";
import { Recorder } from "../../src/graphics/recorder.ts";
import { SOFTWARE_COSTS } from "../../src/graphics/planner/costs.ts";
import { Planner } from "../../src/graphics/planner/planner.ts";
import { SRGB } from "../../src/media/frame.ts";
import { PlaneWork } from "../../src/media/plane_work.ts";
import { fc, SEED } from "../support/for_all.ts";
import { assertNear } from "../support/near.ts";
import { offlineStudio } from "../support/offline_studio.ts";
import { patternedVideo, rgbaBytes } from "../support/patterns.ts";

const color = { matrix: "709", fullRange: false, transfer: "srgb" } as const;
const canvas = { format: VIDEO_FORMAT_NV12, width: 320, height: 180, color };
const swap = new Effect("fn Draw(uv: vec2f) -> vec4f { return 0.8 * sample(image, uv).bgra; }");
const disc = new Frame({ format: VIDEO_FORMAT_RGBA, width: 48, height: 48, color: SRGB }, [
  rgbaBytes(
    48,
    48,
    (x, y) => [250, 5 * x, 40, Math.max(0, Math.min(255, 30 * (24 - Math.hypot(x - 24, y - 24))))],
  ),
], [192]);

const slide = new Frame({
  format: VIDEO_FORMAT_RGBA,
  width: 240,
  height: 160,
  color: { ...SRGB, alpha: "opaque" },
}, [
  rgbaBytes(240, 160, (x, y) => [x, 255 - y, 128 + 100 * Math.sin((x + 2 * y) / 20), 255]),
], [960]);

const layer = fc.record({
  kind: fc.constantFrom(
    "video",
    "video",
    "big video",
    "nv12",
    "filtered",
    "image",
    "image",
    "slide",
    "glass",
    "solid",
  ),
  x: fc.oneof(fc.constant(0), fc.integer({ min: -40, max: 280 }), fc.constant(30.25)),
  y: fc.oneof(fc.constant(0), fc.integer({ min: -40, max: 160 })),
  scale: fc.constantFrom(1, 1, 1, 0.5, 0.75, 1.6, -1),
  rotation: fc.constantFrom(0, 0, 0, 0, 20),
  blend: fc.constantFrom(...Array(6).fill("normal"), "screen"),
  linear: fc.constantFrom(true, true, false),
  /** In which of the frames it is shown, moves, and has a new picture. */
  shown: fc.constantFrom(255, 255, 255, 0b10111111, 0b01111110),
  moves: fc.constantFrom(0, 0, 0, 0b01000000, 255),
  plays: fc.constantFrom(255, 255, 0b10101010, 0),
});

function paint(spec, texture: Texture, frame: number) {
  const { kind, blend } = spec;
  Recorder.current.linear = spec.linear;
  if (kind === "glass" || kind === "solid") {
    return drawColor([0.1, 0.4, 0.8, kind === "glass" ? 0.6 : 1], { width: 90, height: 41, blend });
  }
  if (kind === "image") return drawTexture(texture.show(disc), { blend });
  if (kind === "slide") return drawTexture(texture.show(slide), { blend });
  if (texture.width === 0 || spec.plays >> frame & 1) {
    const [width, height] = kind === "big video" ? [320, 180] : [121, 70];
    using video = patternedVideo(
      width,
      height,
      frame,
      kind === "nv12" ? VIDEO_FORMAT_NV12 : VIDEO_FORMAT_I420,
    );
    texture.show(video);
  }
  if (kind === "filtered") swap.draw({ image: texture }, { blend });
  else drawTexture(texture, { blend });
}

/** By the tolerance of the conformance kit, on each plane. */
function assertSamePicture(actual: Frame, expected: Frame, what: string) {
  expected.data.forEach((plane, index) => {
    const errors = Array.from(plane, (value, i) => Math.abs(value - actual.data[index][i]));
    const mean = errors.reduce((sum, error) => sum + error) / errors.length;
    const share = errors.filter((error) => error > 12).length / errors.length;
    assert.ok(
      mean <= 1 && share <= 0.005,
      `${what}, plane ${index}: mean error ${mean}, ${100 * share} % off`,
    );
  });
}

for (const shim of [true, false]) {
  Deno.test(`planning changes no picture, ${shim ? "with" : "without"} the shim`, async () => {
    await using _ = await offlineStudio({ shim });
    const property = fc.asyncProperty(fc.array(layer, { minLength: 1, maxLength: 12 }), async (specs) => {
      const compositors = [true, false].map((plan) => new Compositor(canvas, 0, plan));
      const textures = specs.map(() => new Texture());
      using picture = new Texture();
      const pairs = [0, 1, 2, 3, 4, 5, 6, 7].map((frame) => {
        picture.render(canvas.width, canvas.height, () =>
          specs.forEach((spec, i) => {
            if (!(spec.shown >> frame & 1)) return;
            const x = spec.x + (spec.moves >> frame & 1) * 3 * frame;
            const place = Affine.IDENTITY.translated(x, spec.y).rotated(spec.rotation).scaled(
              spec.scale,
              Math.abs(spec.scale),
            );
            drawTransformed(place, () => paint(spec, textures[i], frame));
          }));
        return Promise.all(compositors.map((compositor) => compositor.compose(picture.content!)));
      });
      (await Promise.all(pairs)).forEach(([planned, shaded], frame) =>
        assertSamePicture(planned, shaded, `frame ${frame}`)
      );
      for (const texture of textures) texture.show(null);
      for (const compositor of compositors) compositor.close();
    });
    await fc.assert(property, { seed: SEED, numRuns: shim ? 60 : 15, endOnFailure: true });
  });
}

/** The pixels that each frame shades, of a show that `draw` draws. */
function shadedPixels(frames: number, draw: (frame: number) => void) {
  const planner = new Planner(canvas, SOFTWARE_COSTS);
  return Array.from({ length: frames }, (_, frame) => {
    const plan = planner.plan(
      Recorder.record(canvas.width, canvas.height, 0, () => draw(frame)).draws,
      new PlaneWork(),
    );
    return plan?.shaded.reduce((sum, region) => sum + area(region), 0) ?? "nothing";
  });
}

const video = (frame: number) => new Texture().show(patternedVideo(320, 180, frame));

Deno.test("opaque upright video never reaches the GPU, scaled or not", async () => {
  await using _ = await offlineStudio();
  assert.deepEqual(shadedPixels(2, (frame) => drawTexture(video(frame))), [0, 0]);
  const grid = (frame) =>
    [0, 1, 2, 3].forEach((i) =>
      drawTexture(video(frame), { x: 160 * (i % 2), y: 90 * (i >> 1), width: 160, height: 90 })
    );
  assert.deepEqual(shadedPixels(2, grid), [0, 0]);
});

Deno.test("a large opaque image never reaches the GPU, and hides what is under it", async () => {
  await using _ = await offlineStudio();
  using shown = new Texture().show(slide);
  const show = (frame) => {
    drawTexture(video(frame));
    drawColor([frame, 0, 0, 0.5], { width: 50, height: 50 });
    drawTexture(shown);
  };
  assert.deepEqual(shadedPixels(2, show), [0, 0]);
});

Deno.test("what moves over video is shaded on the shim's ground, and looks the same", async () => {
  await using _ = await offlineStudio();
  using logo = new Texture().show(disc);
  for (
    const [format, fullRange] of [[VIDEO_FORMAT_NV12, false], [VIDEO_FORMAT_I420, false], [
      VIDEO_FORMAT_I420,
      true,
    ]]
  ) {
    const shape = { ...canvas, format, color: { ...color, fullRange } };
    const { data, linesize } = patternedVideo(320, 180, 1);
    using under = new Texture().show(new Frame({ ...shape, format: VIDEO_FORMAT_I420 }, data, linesize));
    const compositors = [true, false].map((plan) => new Compositor(shape, 0, plan));
    // After a first frame, what appears does not count as still.
    await compositors[0].compose(under.content!);
    using list = Recorder.record(canvas.width, canvas.height, 0, () => {
      drawTexture(under, { x: -40 });
      drawTexture(logo, { x: 31, y: 7, width: 170 });
      drawTexture(logo, { x: 260, y: 120 });
    });
    const [planned, shaded] = await Promise.all(
      compositors.map((compositor) => compositor.compose(list)),
    );
    planned.data.forEach((plane, index) => assertNear(plane, shaded.data[index], 2, `plane ${index}`));
  }
});

Deno.test("stills over video leave the GPU once they have settled, and look the same", async () => {
  await using _ = await offlineStudio();
  using logo = new Texture().show(disc);
  const show = (frame) => {
    drawTexture(video(frame));
    drawColor([0.1, 0.2, 0.4, 0.75], { x: 11, y: 120, width: 200, height: 40 });
    drawTexture(logo, { x: 260, y: 10 });
    Recorder.current.linear = false;
    drawTexture(logo, { x: 20, y: 100 });
  };
  assert.deepEqual(shadedPixels(2, show), [0, 0]);
  const later = shadedPixels(7, (frame) => frame === 0 ? drawTexture(video(0)) : show(frame));
  assert.deepEqual(later.map((count) => count > 0), [false, true, true, true, true, false, false]);
  for (const format of [VIDEO_FORMAT_NV12, VIDEO_FORMAT_I420]) {
    const compositors = [true, false].map((plan) => new Compositor({ ...canvas, format }, 0, plan));
    for (let frame = 0; frame < 6; frame++) {
      using list = Recorder.record(canvas.width, canvas.height, 0, () => show(frame));
      const [planned, shaded] = await Promise.all(compositors.map((compositor) => compositor.compose(list)));
      planned.data.forEach((plane, index) =>
        assertNear(plane, shaded.data[index], 3, `plane ${index} of frame ${frame}`)
      );
    }
  }
});

Deno.test("video beside a still keeps even the colours that RGB cannot hold", async () => {
  await using _ = await offlineStudio();
  using logo = new Texture().show(disc);
  const compositor = new Compositor(canvas, 0);
  let last;
  for (let frame = 0; frame < 6; frame++) {
    const planes = [new Uint8Array(320 * 180).fill(250), new Uint8Array(320 * 90).fill(20)];
    using wild = new Texture().show(new Frame(canvas, planes, [320, 320]));
    using list = Recorder.record(320, 180, 0, () => [wild, logo].forEach((each) => drawTexture(each)));
    last = await compositor.compose(list);
  }
  assert.deepEqual([last.data[0][0], last.data[1][0], last.data[0][47]], [250, 20, 250]);
  assert.ok(last.data[0][24 * 320 + 24] < 200);
});

Deno.test("a canvas with nothing to draw is black", async () => {
  await using _ = await offlineStudio();
  using nothing = Recorder.record(canvas.width, canvas.height, 0, () => {});
  const { data } = await new Compositor(canvas, 0).compose(nothing);
  assert.deepEqual(data.map((plane) => [...new Set(plane)]), [[16], [128]]);
});

Deno.test("only what changes is shaded", () => {
  const counts = shadedPixels(3, (frame) => {
    drawColor([0, 0, 1, 1], canvas);
    drawColor([1, Math.min(frame, 1), 0, 0.5], { x: 10, y: 10, width: 20, height: 10 });
  });
  assert.deepEqual(counts, [320 * 180, 200, "nothing"]);
});

Deno.test("what changes under an opaque layer costs nothing", () => {
  const counts = shadedPixels(2, (frame) => {
    drawTexture(video(frame), { width: 100, height: 50 });
    drawColor([0, 0, 1, 1], canvas);
  });
  assert.deepEqual(counts, [320 * 180, "nothing"]);
});

Deno.test("a shaded region of video has the very values of a copied one", async () => {
  await using _ = await offlineStudio();
  using original = patternedVideo(320, 180, 1, VIDEO_FORMAT_NV12);
  using shown = new Texture().show(original);
  const shaded = await new Compositor(canvas, 0, false).compose(shown.content!);
  original.data.forEach((plane, index) => {
    assert.ok(
      plane.every((value, i) => Math.abs(value - shaded.data[index][i]) <= 1),
      `plane ${index} differs`,
    );
  });
});
