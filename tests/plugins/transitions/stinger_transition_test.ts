import assert from "node:assert/strict";
import { clip } from "../../support/clips.ts";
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
  CLEAR,
  GREEN,
  imageFile,
  quarters,
  RED,
  WHITE,
} from "../../support/test_images.ts";

const ID = "obs_stinger_transition";

/** A second of video whose quarters have these colours. */
async function video(colors, sound = "") {
  const still = await imageFile("still.png", [quarters(64, 32, colors)]);
  return await clip("stinger.mov", `-loop 1 -r 30 -i $1 ${sound} -t 1 -c:v png -c:a pcm_s16le`, still);
}

const corner = await video([GREEN, CLEAR, CLEAR, CLEAR]);

/** Starts from red to blue. */
function sting(studio, settings) {
  const transition = studio.transition(ID, settings);
  studio.program = studio.color("#f00");
  studio.switchTo(studio.color("#00f"), { transition });
  return transition;
}

async function assertShown(studio, after, colors) {
  await studio.sleep(after);
  assertQuarters((await picture(studio)).frame, colors);
}

for (const point of [{ transition_point: 400 }, { tp_type: 1, transition_point: 12 }]) {
  Deno.test(`a stinger switches at ${JSON.stringify(point)} under its video, and ends with it`, async () => {
    await using studio = await offlineStudio();
    const transition = sting(studio, { path: corner, ...point });
    await assertShown(studio, 360, [GREEN, RED, RED, RED]);
    await assertShown(studio, 40, [GREEN, BLUE, BLUE, BLUE]);
    await transition.once("transition_stop");
    assertNear(studio.time, 1000, 34);
    await assertShown(studio, 0, [BLUE, BLUE, BLUE, BLUE]);
  });
}

Deno.test("a stinger plays from its start each time, even when it is interrupted", async () => {
  await using studio = await offlineStudio();
  const pictures = [GREEN, WHITE, WHITE, WHITE, WHITE].map((color) => quarters(64, 32, [color]));
  const transition = sting(studio, { path: await imageFile("flash.mov", pictures, "-c:v", "png") });
  for (const wait of [1500, 500, 0]) {
    await assertShown(studio, 100, [GREEN]);
    await assertShown(studio, 200, [WHITE]);
    await studio.sleep(wait);
    studio.switchTo(studio.color("#000"), { transition });
  }
});

const MATTES = {
  "beside the video": [{ track_matte_layout: 0 }, [GREEN, BLACK, CLEAR, WHITE], [GREEN, GREEN, BLUE, BLUE]],
  "under the video": [{ track_matte_layout: 1 }, [CLEAR, GREEN, BLACK, WHITE], [RED, GREEN, RED, GREEN]],
  "alone, inverted": [{ track_matte_layout: 3, invert_matte: true }, [BLACK, WHITE], [BLUE, RED, BLUE, RED]],
  "in another file": [
    { track_matte_layout: 2, track_matte_path: await video([BLACK, WHITE, WHITE, BLACK]) },
    [GREEN, CLEAR, CLEAR, CLEAR],
    [GREEN, BLUE, BLUE, RED],
  ],
};

for (const [place, [settings, colors, expected]] of Object.entries(MATTES)) {
  Deno.test(`a track matte ${place} decides which source shows`, async () => {
    await using studio = await offlineStudio();
    sting(studio, { path: await video(colors), track_matte_enabled: true, ...settings });
    await assertShown(studio, 200, expected);
  });
}

Deno.test("a stinger's sound is heard over either style of fade", async () => {
  const path = await video([CLEAR], "-f lavfi -i aevalsrc=0.125|0.125:s=48000");
  for (const [audio_fade_style, early, late] of [[0, [0.5, 0], [0, 0.5]], [1, [0.8, 0.2], [0.3, 0.7]]]) {
    await using desk = await soundDesk();
    const transition = desk.onAir(desk.make(ID, { path, transition_point: 400, audio_fade_style }));
    transition.set(desk.player([1, 0], "Left"));
    transition.start(desk.player([0, 1], "Right"));
    const planes = await desk.hear(900);
    assertNear(planes.map((plane) => plane[0.2 * 48000] - 0.125), early, 0.01);
    assertNear(planes.map((plane) => plane[0.7 * 48000] - 0.125), late, 0.01);
  }
});

Deno.test("without its video a stinger cuts, and says why", async () => {
  await using studio = await offlineStudio();
  using _ = logged();
  const transition = sting(studio, { path: scratch("gone.webm"), transition_point: 500 });
  await assertShown(studio, 100, [BLUE]);
  assert.equal(transition.running, false);
  assert.match(transition.error, /gone\.webm/);
  transition.missingFiles()[0].relocate(corner);
  await studio.sleep(100);
  assert.deepEqual([transition.error, transition.fixedDuration], [null, 1000]);
});

Deno.test("a stinger whose file states no length ends with it all the same", async () => {
  await using studio = await offlineStudio();
  const path = await clip("live.mkv", "-i $1 -c:v ffv1 -live 1", corner);
  const transition = sting(studio, { path, transition_point: 400 });
  await assertShown(studio, 200, [GREEN, RED]);
  await assertShown(studio, 400, [GREEN, BLUE]);
  await transition.once("transition_stop");
  assertNear(studio.time, 1000, 100);
});
