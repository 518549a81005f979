import assert from "node:assert/strict";
import * as obs from "../../mod.ts";
import { clip, counting } from "../support/clips.ts";
import { offlineStudio } from "../support/offline_studio.ts";
import { quadrants } from "../support/patterns.ts";
import { scratch } from "../support/scratch.ts";

Deno.test("one key that is bound to Play and to Pause does each in turn", async () => {
  await using studio = await offlineStudio();
  const source = studio.program = studio.media(await clip("clip.mkv", counting(2)));
  await studio.sleep(100);
  for (const name of ["MediaSource.Play", "MediaSource.Pause"]) {
    studio.hotkeys.find(name, source).load([obs.Settings.from({ key: "OBS_KEY_SPACE" })]);
  }
  const states = [];
  for (let press = 0; press < 3; press++) {
    for (const down of [true, false]) studio.hotkeys.inject("OBS_KEY_SPACE", down);
    await studio.sleep(100);
    states.push(source.media.state);
  }
  assert.deepEqual(states, [
    obs.OBS_MEDIA_STATE_PAUSED,
    obs.OBS_MEDIA_STATE_PLAYING,
    obs.OBS_MEDIA_STATE_PAUSED,
  ]);
  studio.hotkeys.trigger("MediaSource.Stop", source);
  await studio.sleep(100);
  assert.equal(source.media.state, obs.OBS_MEDIA_STATE_STOPPED);
});

Deno.test("a hotkey turns a slide show's page", async () => {
  await using studio = await offlineStudio();
  const files = ["a.png", "b.png"].map((name) => ({ value: scratch(name) }));
  for (const { value } of files) await studio.screenshot(value, { of: studio.source(quadrants) });
  const show = studio.program = studio.source("slideshow", { files, slide_mode: "mode_manual" });
  await studio.sleep(100);
  studio.hotkeys.trigger("SlideShow.NextSlide", show);
  await studio.sleep(1000);
  assert.equal(show.procedures.call("current_index").int("current_index"), 1);
});
