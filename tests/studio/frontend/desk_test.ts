import assert from "node:assert/strict";
import * as obs from "../../../mod.ts";
import { frontendStudio, nameOf } from "../../support/frontend.ts";
import { logged } from "../../support/logged.ts";
import { picture } from "../../support/picture.ts";

const sides = () =>
  [obs.obs_frontend_get_current_scene(), obs.obs_frontend_get_current_preview_scene()].map(nameOf);

Deno.test("the events have OBS's numbers", () => {
  const { OBS_FRONTEND_EVENT_SCENE_CHANGED, OBS_FRONTEND_EVENT_EXIT, OBS_FRONTEND_EVENT_FINISHED_LOADING } =
    obs;
  assert.deepEqual([
    OBS_FRONTEND_EVENT_SCENE_CHANGED,
    OBS_FRONTEND_EVENT_EXIT,
    OBS_FRONTEND_EVENT_FINISHED_LOADING,
  ], [8, 17, 26]);
  assert.equal(obs.OBS_FRONTEND_EVENT_SCREENSHOT_TAKEN, 40);
});

Deno.test("a change of scene goes through the current transition, and is announced when it has arrived", async () => {
  using log = logged();
  {
    await using show = await frontendStudio();
    const { studio, events, blue } = show;
    assert.deepEqual(obs.obs_frontend_get_scene_names(), ["Red", "Blue"]);
    assert.deepEqual(obs.obs_frontend_get_scenes().map(nameOf), ["Red", "Blue"]);
    assert.equal(nameOf(obs.obs_frontend_get_current_transition()), "Cut");
    const transitions = obs.obs_frontend_get_transitions();
    obs.obs_frontend_set_current_transition(transitions[1]);
    assert.deepEqual(transitions.map(nameOf), ["Cut", "Fade"]);
    obs.obs_frontend_set_transition_duration(1000);
    assert.equal(obs.obs_frontend_get_transition_duration(), 1000);
    assert.deepEqual(events(), ["TRANSITION_CHANGED", "TRANSITION_DURATION_CHANGED"]);

    obs.obs_frontend_set_current_scene(blue);
    await studio.sleep(500);
    const [red, , halfBlue] = (await picture(studio)).at(9, 9);
    assert.ok(red > 100 && halfBlue > 100);
    assert.deepEqual(events(), []);
    await studio.sleep(600);
    assert.deepEqual(events(), ["TRANSITION_STOPPED", "SCENE_CHANGED"]);
    (await picture(studio)).assertAt(9, 9, [0, 0, 255]);
  }
  assert.deepEqual(log.lines, []);
});

Deno.test("what a script does through the studio is announced too, until its callback is removed", async () => {
  await using show = await frontendStudio();
  const { studio, events, blue } = show;
  const heard = [];
  const callback = (event) => heard.push(event);
  obs.obs_frontend_add_event_callback(callback);
  studio.program = blue;
  obs.obs_frontend_remove_event_callback(callback);
  studio.scene("Third").name = "Renamed";
  obs.obs_frontend_set_current_transition(studio.transition("fade_transition", {}, { name: "Slow" }));
  assert.deepEqual(events(), [
    "SCENE_CHANGED",
    "SCENE_LIST_CHANGED",
    "SCENE_LIST_CHANGED",
    "TRANSITION_LIST_CHANGED",
    "TRANSITION_CHANGED",
  ]);
  assert.deepEqual(heard, [obs.OBS_FRONTEND_EVENT_SCENE_CHANGED]);
});

Deno.test("removing the scene on air puts another there", async () => {
  await using show = await frontendStudio();
  obs.obs_frontend_set_preview_program_mode(true);
  show.red.remove();
  assert.deepEqual(sides(), ["Blue", "Blue"]);
  assert.deepEqual(obs.obs_frontend_get_scene_names(), ["Blue"]);
});

Deno.test("the preview is in view and off air, and a take swaps the two scenes", async () => {
  await using show = await frontendStudio();
  const { studio, events, blue } = show;
  obs.obs_frontend_set_preview_program_mode(true);
  assert.ok(obs.obs_frontend_preview_program_mode_active());
  obs.obs_frontend_set_current_preview_scene(blue);
  await studio.sleep(50);
  assert.deepEqual([blue.showing, blue.active], [true, false]);
  assert.deepEqual(events(), ["STUDIO_MODE_ENABLED", "PREVIEW_SCENE_CHANGED", "PREVIEW_SCENE_CHANGED"]);
  obs.obs_frontend_preview_program_trigger_transition();
  assert.deepEqual(sides(), ["Blue", "Red"]);
  obs.obs_frontend_set_preview_program_mode(false);
  await studio.sleep(50);
  assert.deepEqual([...sides(), show.red.showing], ["Blue", undefined, false]);
  assert.deepEqual(events(), ["PREVIEW_SCENE_CHANGED", "SCENE_CHANGED", "STUDIO_MODE_DISABLED"]);
});

Deno.test("the T-bar holds a transition, and snaps to an end that it is let go near", async () => {
  await using show = await frontendStudio();
  const { studio, events, blue } = show;
  obs.obs_frontend_set_preview_program_mode(true);
  obs.obs_frontend_set_current_preview_scene(blue);
  const moveAndRelease = async (position) => {
    obs.obs_frontend_set_tbar_position(position);
    obs.obs_frontend_release_tbar();
    await studio.sleep(1000);
    return (await picture(studio)).at(9, 9);
  };
  const [red, , halfBlue] = await moveAndRelease(512);
  assert.ok(red > 100 && halfBlue > 100);
  assert.equal(obs.obs_frontend_get_tbar_position(), 512);
  assert.deepEqual([await moveAndRelease(30), sides()], [[255, 0, 0, 255], ["Red", "Blue"]]);
  events();
  assert.deepEqual([await moveAndRelease(1000), sides()], [[0, 0, 255, 255], ["Blue", "Red"]]);
  assert.deepEqual(events(), [
    "TBAR_VALUE_CHANGED",
    "PREVIEW_SCENE_CHANGED",
    "TRANSITION_STOPPED",
    "SCENE_CHANGED",
  ]);
  assert.equal(obs.obs_frontend_get_tbar_position(), 0);
});

Deno.test("what cannot be done is logged, and changes nothing", async () => {
  await using show = await frontendStudio();
  using log = logged();
  obs.obs_frontend_set_current_preview_scene(show.blue);
  obs.obs_frontend_set_current_scene(show.red.items[0].source);
  obs.obs_frontend_set_current_transition(show.blue);
  assert.deepEqual(log.lines.map((line) => line.replace(/.*(: |as )/, "")), [
    "studio mode is off",
    "it is not a scene",
    "a transition",
  ]);
  assert.deepEqual([sides(), show.events()], [["Red", undefined], []]);
});
