import assert from "node:assert/strict";
import { join } from "node:path";
import * as obs from "../../../../mod.ts";
import { logged } from "../../../support/logged.ts";
import { offlineStudio } from "../../../support/offline_studio.ts";
import { picture } from "../../../support/picture.ts";
import { scratch } from "../../../support/scratch.ts";
import { BLACK, BLUE, GREEN, imageFile, plainSvg, RED } from "../../../support/test_images.ts";

/** Red, green and blue slides, numbered so that sorting by letters would mix them up. */
function folder() {
  const path = Deno.makeTempDirSync({ dir: scratch("") });
  for (const [number, color] of [[1, "red"], [2, "lime"], [10, "blue"]]) {
    Deno.writeTextFileSync(join(path, `slide ${number}.svg`), plainSvg(`${color}`));
  }
  Deno.writeTextFileSync(join(path, "notes.txt"), "not a slide");
  return path;
}

function onAir(studio, settings = {}, id = "slideshow") {
  const show = studio.source(id, {
    files: [{ value: folder() }],
    transition: "cut",
    slide_time: 500,
    ...settings,
  });
  const [changes, start] = [[], studio.time];
  show.on(
    "slide_changed",
    ({ index }) => changes.push([index, Math.round((studio.time - start) / 100) * 100]),
  );
  studio.program = show;
  return { show, changes };
}

const shows = async (studio, color) => (await picture(studio)).assertAt(32, 16, color);

Deno.test("a folder's images are shown in order, on time, and again", async () => {
  await using studio = await offlineStudio();
  const { show, changes } = onAir(studio);
  await studio.sleep(10);
  for (const color of [RED, GREEN, BLUE, RED]) {
    await shows(studio, color);
    await studio.sleep(500);
  }
  assert.deepEqual(changes, [[0, 0], [1, 500], [2, 1000], [0, 1500], [1, 2000]]);
  assert.equal(show.procedures.call("current_index").int("current_index"), 1);
  assert.equal(show.procedures.call("total_files").int("total_files"), 3);
});

Deno.test("a change takes its time on top of the slide's, through the chosen transition", async () => {
  await using studio = await offlineStudio();
  const { show, changes } = onAir(studio, { transition: "fade", transition_speed: 400 });
  await studio.sleep(1090);
  const [red, green] = (await picture(studio)).at(32, 16);
  assert.ok(red > 100 && green > 100 && red < 220 && green < 220, `${red}, ${green}`);
  await studio.sleep(400);
  show.update({ transition: "slide" });
  await studio.sleep(500);
  const sliding = await picture(studio);
  sliding.assertAt(4, 16, GREEN);
  sliding.assertAt(60, 16, BLUE);
  assert.deepEqual(changes, [[0, 0], [1, 900], [2, 1800]]);
});

Deno.test("the box holds the largest slide, or has the given shape or size, and slides fit it", async () => {
  await using studio = await offlineStudio();
  const files = [{ value: await imageFile("a.jpg") }, {
    value: await imageFile("b.png", undefined, "-s", "20x48"),
  }];
  const sizes = [["Automatic", 64, 48], ["1:1", 64, 64], ["16:9", 85, 48], ["128x128", 128, 128]];
  for (const [use_custom_size, ...size] of sizes) {
    const { show } = onAir(studio, { files, use_custom_size });
    await studio.sleep(50);
    assert.deepEqual([show.width, show.height], size);
  }
  const fitted = await picture(studio);
  fitted.assertAt(10, 28, BLACK);
  fitted.assertAt(10, 36, RED, 6);
  fitted.assertAt(118, 92, [255, 255, 255], 6);
});

Deno.test("without a loop it ends once, on its last slide or hidden", async () => {
  await using studio = await offlineStudio();
  const v2 = { playback_mode: "once", hide: true, use_custom_size: "64x32" };
  for (
    const [settings, id, last] of [[{ loop: false }, "slideshow", BLUE], [v2, "slideshow_v2", BLACK]] as const
  ) {
    const { show } = onAir(studio, settings, id);
    const heard = [];
    for (const name of ["media_started", "media_next", "media_ended"]) show.on(name, () => heard.push(name));
    await studio.sleep(2500);
    assert.deepEqual(heard, ["media_started", "media_next", "media_next", "media_ended"]);
    assert.equal(show.media.state, obs.OBS_MEDIA_STATE_ENDED);
    await shows(studio, last);
  }
});

Deno.test("media controls pause, step, stop and restart it", async () => {
  await using studio = await offlineStudio();
  const { show } = onAir(studio);
  const steps = [
    ["pause", 1000, RED, obs.OBS_MEDIA_STATE_PAUSED],
    ["previous", 1000, BLUE, obs.OBS_MEDIA_STATE_PAUSED],
    ["next", 100, RED, obs.OBS_MEDIA_STATE_PAUSED],
    ["play", 600, GREEN, obs.OBS_MEDIA_STATE_PLAYING],
    ["stop", 1000, BLACK, obs.OBS_MEDIA_STATE_STOPPED],
    ["restart", 100, RED, obs.OBS_MEDIA_STATE_PLAYING],
  ] as const;
  for (const [control, wait, color, state] of steps) {
    show.media[control]();
    await studio.sleep(wait);
    await shows(studio, color);
    assert.equal(show.media.state, state, control);
  }
  show.update({ slide_mode: "mode_manual" });
  await studio.sleep(700);
  await shows(studio, RED);
});

Deno.test("off air it goes on, pauses or starts again", async () => {
  await using studio = await offlineStudio();
  for (
    const [playback_behavior, color] of [["always_play", BLUE], ["pause_unpause", GREEN], [
      "stop_restart",
      RED,
    ]] as const
  ) {
    const { show } = onAir(studio, { playback_behavior });
    await studio.sleep(600);
    studio.program = studio.color("#fff");
    await studio.sleep(500);
    studio.program = show;
    await studio.sleep(10);
    await shows(studio, color);
  }
});

Deno.test("at random, every slide comes up in each round, and none twice running", async () => {
  await using studio = await offlineStudio();
  const { changes } = onAir(studio, { randomize: true, slide_time: 100 });
  await studio.sleep(1750);
  const order = changes.map(([index]) => index).join("");
  assert.deepEqual(order.match(/.../g).map((round) => [...round].sort().join("")), Array(6).fill("012"));
  assert.doesNotMatch(order, /(.)\1|^(012)+$/);
});

Deno.test("a broken slide is reported once and passed over, and a missing one can be relocated", async () => {
  await using studio = await offlineStudio();
  using log = logged();
  const [slides, gone] = [folder(), scratch("gone.png")];
  const files = [join(slides, "slide 1.svg"), gone, join(slides, "slide 2.svg")].map((value) => ({ value }));
  const { show, changes } = onAir(studio, { files });
  await studio.sleep(1900);
  assert.deepEqual(changes.map(([index]) => index), [0, 2, 0, 2]);
  assert.deepEqual(log.lines, [
    `Source "${show.name}": Cannot read the image "${gone}": there is no such file`,
  ]);
  show.missingFiles()[0].relocate(join(slides, "slide 10.svg"));
  await studio.sleep(700);
  await shows(studio, BLUE);

  show.update({ files: [{ value: gone }] });
  await show.once("error");
  assert.equal(show.media.state, obs.OBS_MEDIA_STATE_ERROR);
  await shows(studio, BLACK);
});
