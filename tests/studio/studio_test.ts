import assert from "node:assert/strict";
import * as obs from "../../mod.ts";
import { milliseconds } from "../../src/base/duration.ts";
import { readImage } from "../../src/media/image/read_image.ts";
import { damaged, fc, forAll } from "../support/for_all.ts";
import { logged } from "../support/logged.ts";
import { offlineStudio } from "../support/offline_studio.ts";
import { GREEN, quadrants } from "../support/patterns.ts";
import { picture, Pixels } from "../support/picture.ts";
import { scratch } from "../support/scratch.ts";

Deno.test("a studio leaves nothing behind, and cannot be used once it is closed", async () => {
  using log = logged();
  await using studio = await offlineStudio();
  const scene = studio.program = studio.scene();
  studio.filter(scene.add(studio.color("#fff")).source, "crop_filter");
  studio.switcher.transition = studio.transition("fade_transition");
  studio.scene("Other", { canvas: studio.addCanvas() });
  await studio.close();
  assert.deepEqual([log.lines, scene.alive, obs.obs_initialized()], [[], false, false]);
  assert.throws(() => studio.scene(), /it has been closed/);
});

Deno.test("a second studio joins the engine, and takes away only what it made", async () => {
  await using host = await offlineStudio();
  const scene = host.program = host.scene("Host");
  let ticks = 0;
  {
    await using guest = await obs.Studio.open();
    assert.deepEqual([guest.canvas.width, obs.Studio.current === host, guest.find("Host") === scene], [
      320,
      true,
      true,
    ]);
    scene.add(guest.color("#f00"));
    guest.scene("Guest");
    guest.every(100, () => ticks++);
    await guest.sleep(300);
  }
  await host.sleep(300);
  assert.deepEqual([host.scenes.map(({ name }) => name), scene.items.length, ticks], [["Host"], 0, 3]);
});

Deno.test("a source goes as soon as it is removed, or disposed of and in no scene", async () => {
  await using studio = await offlineStudio();
  const [removed, disposed] = [studio.color("#fff"), studio.color("#fff")];
  const scene = studio.scene();
  const [, item] = [scene.add(removed), scene.add(disposed)];
  removed.remove();
  disposed[Symbol.dispose]();
  await studio.sleep(30);
  assert.deepEqual([removed.alive, disposed.alive], [false, true]);
  item.remove();
  assert.equal(disposed.alive, false);
});

Deno.test("a wrong type is refused with a way out", async () => {
  await using studio = await offlineStudio();
  assert.throws(
    () => studio.source("imag_source"),
    /Unknown source type "imag_source": did you mean "image_source"\?/,
  );
  assert.throws(() => studio.source("gain_filter"), /as an input: it is a filter/);
  assert.throws(() => studio.filter(studio.color("#fff"), "gain_filter"), /that has no sound/);
  assert.throws(() => studio.color("#fff").on("media_end", () => {}), /did you mean "media_ended"/);
  assert.throws(() => studio.color("red"), /write it as #rgb/);
});

Deno.test("colours are written as in CSS", async () => {
  await using studio = await offlineStudio();
  assert.deepEqual(["#123", "#1234", "#102030", "#10203040", 5].map(obs.obsColor), [
    0xff332211,
    0x44332211,
    0xff302010,
    0x40302010,
    5,
  ]);
  (await picture(studio.color("#102030"))).assertAt(319, 179, [16, 32, 48, 255], 0);
});

Deno.test("a screenshot shows the canvas or a source, at any size", async () => {
  await using studio = await offlineStudio();
  const source = studio.source(quadrants);
  studio.program = studio.scene();
  studio.program.add(source, { scale: 4 });
  const shot = async (name, options) => {
    const path = scratch(name);
    await studio.screenshot(path, options);
    return new Pixels(await readImage(path));
  };
  const [whole, small, alone] = [
    await shot("a b/%d.png"),
    await shot("small.jpg", { width: 160 }),
    await shot("source.png", { of: source }),
  ];
  assert.deepEqual([whole, small, alone].map(({ width, height }) => [width, height]), [
    [320, 180],
    [160, 90],
    [40, 20],
  ]);
  whole.assertAt(300, 170, [0, 0, 0, 255]);
  small.assertAt(60, 8, GREEN, 12);
  alone.assertAt(30, 5, GREEN);
  await assert.rejects(
    studio.screenshot(scratch("x.png"), { of: studio.color("#fff", { width: 0 }) }),
    /it shows nothing/,
  );
  assert.equal(studio.time, 0);
});

Deno.test("a duration is a number, units or a text", () => {
  assert.deepEqual([250, { minutes: 1, seconds: 1.5 }, "90s", "1h30m", " 1d 2ms"].map(milliseconds), [
    250,
    61500,
    90000,
    5400000,
    86400002,
  ]);
  for (const wrong of [-1, NaN, { minuets: 1 }, "", "90", "1h30", "soon", undefined]) {
    assert.throws(() => milliseconds(wrong), /as a duration/);
  }
  forAll(damaged(fc.constantFrom("1h30m", "90s", "2.5m"), "0.hms -e"), (text) => {
    try {
      assert.ok(milliseconds(text) >= 0);
    } catch (thrown) {
      assert.match(thrown.message, /write it as 90s/);
    }
  });
});

Deno.test("a studio that joins changes only the video settings that it names", async () => {
  await using studio = await offlineStudio({
    colorSpace: "pq",
    fullRange: true,
    output: { width: 160, height: 90 },
  });
  const before = { ...studio.canvas.video.info };
  await using _faster = await obs.Studio.open({ fps: 60 });
  assert.deepEqual(studio.canvas.video.info, { ...before, fps_num: 60 });
  await using _larger = await obs.Studio.open({ width: 640, height: 360 });
  const sizes = { base_width: 640, base_height: 360, output_width: 640, output_height: 360 };
  assert.deepEqual(studio.canvas.video.info, { ...before, ...sizes, fps_num: 60 });
});
