import assert from "node:assert/strict";
import { WIPE_PATTERNS } from "../../../src/plugins/transitions/wipe_patterns.ts";
import { logged } from "../../support/logged.ts";
import { assertNear } from "../../support/near.ts";
import { offlineStudio } from "../../support/offline_studio.ts";
import { picture } from "../../support/picture.ts";
import { scratch } from "../../support/scratch.ts";
import { soundDesk } from "../../support/sound_desk.ts";
import {
  assertQuarters,
  BLACK,
  BLUE,
  GREEN,
  imageFile,
  quarters,
  RED,
  WHITE,
} from "../../support/test_images.ts";

const YELLOW = [255, 255, 0, 255];
const card = await imageFile("card.png");
const yellow = (studio) => studio.color("#ff0", { width: 64, height: 32 });

function held(studio, id, settings, progress, [from, to] = [studio.image(card), yellow(studio)]) {
  const transition = studio.transition(id, settings);
  transition.set(from);
  transition.start(to, "manual");
  transition.progress = progress;
  return transition;
}

const HALFWAY = [
  ["cut_transition", {}, [YELLOW, YELLOW, YELLOW, YELLOW]],
  ["fade_transition", {}, [[255, 128, 0], [128, 255, 0], [128, 128, 128], [255, 255, 128]]],
  ["fade_to_color_transition", { color: 0xff0000 }, [BLUE, BLUE, BLUE, BLUE]],
  ["slide_transition", {}, [GREEN, YELLOW, WHITE, YELLOW]],
  ["slide_transition", { direction: "down" }, [YELLOW, YELLOW, RED, GREEN]],
  ["swipe_transition", { direction: "right" }, [YELLOW, RED, YELLOW, BLUE]],
  ["swipe_transition", { direction: "up", swipe_in: true }, [RED, GREEN, YELLOW, YELLOW]],
  ["wipe_transition", {}, [YELLOW, GREEN, YELLOW, WHITE]],
  ["wipe_transition", { luma_image: "clock.png", luma_invert: true }, [YELLOW, GREEN, YELLOW, WHITE]],
];

for (const [id, settings, expected] of HALFWAY) {
  Deno.test(`${id} with ${JSON.stringify(settings)} looks right halfway`, async () => {
    await using studio = await offlineStudio();
    assertQuarters((await picture(held(studio, id, settings, 0.5))).frame, expected, 2);
  });
}

Deno.test("a cut takes no time, whatever it is told", async () => {
  await using studio = await offlineStudio();
  studio.program = studio.color("#f00");
  await studio.switchTo(studio.color("#00f"), {
    transition: studio.transition("cut_transition"),
    duration: 5000,
  });
  assert.ok(studio.time < 50);
});

Deno.test("a fade from nothing only grows opaque", async () => {
  await using studio = await offlineStudio();
  const pixels = await picture(held(studio, "fade_transition", {}, 0.5, [null, yellow(studio)]));
  pixels.assertAt(5, 5, [188, 188, 0, 128]);
});

Deno.test("a fade to colour is silent at its peak", async () => {
  await using desk = await soundDesk();
  const transition = desk.onAir(desk.make("fade_to_color_transition", { switch_point: 40 }));
  transition.set(desk.player([1, 0], "Left"));
  transition.start(desk.player([0, 1], "Right"), "manual");
  for (const [progress, levels] of [[0.2, [0.5, 0]], [0.4, [0, 0]], [0.7, [0, 0.5]]]) {
    transition.progress = progress;
    assertNear(await desk.level(), levels, 1e-3);
  }
});

Deno.test("every wipe pattern is its own, and is partly over halfway", async () => {
  await using studio = await offlineStudio();
  const transition = held(studio, "wipe_transition", { luma_softness: 0.5 }, 0.45, [
    studio.color("#000"),
    studio.color("#fff"),
  ]);
  transition.layout.size = { width: 64, height: 36 };
  const seen = new Set();
  for (const luma_image of WIPE_PATTERNS) {
    transition.update({ luma_image });
    const pixels = await picture(transition);
    const share = pixels.count(([red]) => red > 128) / (64 * 36);
    assert.ok(share > 0.05 && share < 0.95, `${luma_image} is ${share} over`);
    seen.add(pixels.frame.data[0].join());
  }
  assert.equal(seen.size, 34);
});

Deno.test("a wipe follows any image, and fades while that is missing", async () => {
  await using studio = await offlineStudio();
  using _ = logged();
  const transition = held(studio, "wipe_transition", { luma_image: scratch("gone.png") }, 0.5);
  (await picture(transition)).assertAt(5, 5, [255, 128, 0]);
  assert.match(transition.error, /gone\.png/);
  transition.missingFiles()[0].relocate(
    await imageFile("own.png", [quarters(64, 32, [BLACK, WHITE, WHITE, BLACK])]),
  );
  assertQuarters((await picture(transition)).frame, [YELLOW, GREEN, BLUE, YELLOW]);
  assert.equal(transition.error, null);
});
