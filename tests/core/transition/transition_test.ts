import assert from "node:assert/strict";
import * as obs from "../../../mod.ts";
import { offlineStudio } from "../../support/offline_studio.ts";
import { BLACK, BLUE, GREEN, quadrants, RED } from "../../support/patterns.ts";
import { picture } from "../../support/picture.ts";

/** Shows the new source left of an edge that moves right. Written with the libobs names, as a port would be. */
function registerCurtain(id = "curtain", render = obs.obs_transition_video_render) {
  const calls = [];
  obs.obs_register_source({
    id,
    type: obs.OBS_SOURCE_TYPE_TRANSITION,
    output_flags: 0,
    create: (_, source) => ({ source }),
    transition_start: () => calls.push("start"),
    transition_stop: () => calls.push("stop"),
    video_render: ({ source }) =>
      render(source, (state, a, b, t, cx, cy) => {
        assert.equal(state.source, source);
        obs.drawTexture(a, {
          x: t * cx,
          width: cx - t * cx,
          height: cy,
          uv: { left: t, top: 0, right: 1, bottom: 1 },
        });
        obs.drawTexture(b, { width: t * cx, height: cy, uv: { left: 0, top: 0, right: t, bottom: 1 } });
      }),
  });
  return calls;
}

async function edgeOf(subject, color = GREEN) {
  return (await picture(subject)).count((pixel, _, y) =>
    y === 5 && color.every((value, i) => pixel[i] === value)
  );
}

Deno.test("a switch takes its time, and can be awaited", async () => {
  await using studio = await offlineStudio();
  const calls = registerCurtain();
  const [red, green] = [studio.color("#f00"), studio.color("#0f0")];
  const transition = studio.transition("curtain");
  studio.program = red;
  const done = studio.switchTo(green, { transition, duration: "1s" });
  assert.equal(studio.program, green);
  await studio.sleep(500);
  assert.deepEqual([await edgeOf(studio), obs.obs_transition_get_time(transition)], [160, 0.5]);
  await done;
  assert.deepEqual([await edgeOf(studio), studio.time, calls, red.active], [
    320,
    1000,
    ["start", "stop"],
    false,
  ]);
});

Deno.test("a switch during another goes on from where that was going", async () => {
  await using studio = await offlineStudio();
  registerCurtain();
  Object.assign(studio.switcher, { transition: studio.transition("curtain"), duration: 1000 });
  for (const color of ["#f00", "#0f0", "#00f"]) {
    studio.program = studio.color(color);
    await studio.sleep(500);
  }
  assert.deepEqual([await edgeOf(studio, BLUE), await edgeOf(studio, GREEN)], [160, 160]);
});

Deno.test("a fixed duration wins, and a manual transition waits for its script", async () => {
  await using studio = await offlineStudio();
  registerCurtain();
  const [transition, red, green] = [studio.transition("curtain"), studio.color("#f00"), studio.color("#0f0")];
  transition.set(red);
  obs.obs_transition_enable_fixed(transition, true, 400);
  transition.start(green, 9000);
  await studio.sleep(100);
  assert.equal(await edgeOf(transition), 80);
  obs.obs_transition_force_stop(transition);
  assert.equal(await edgeOf(transition), 320);
  transition.start(red, "manual");
  transition.progress = 0.25;
  await studio.sleep(5000);
  assert.equal(await edgeOf(transition, RED), 80);
  transition.progress = 1;
  await transition.once("transition_stop");
  assert.throws(() => transition.progress = 0, /not running manually/);
  obs.obs_transition_clear(transition);
  assert.equal(transition.width, 0);
});

Deno.test("a source of another size is scaled and aligned as the transition says", async () => {
  await using studio = await offlineStudio();
  registerCurtain();
  const transition = studio.transition("curtain");
  transition.set(studio.source(quadrants));
  assert.deepEqual([transition.width, transition.height], [40, 20]);
  obs.obs_transition_set_size(transition, 80, 80);
  assert.deepEqual(obs.obs_transition_get_size(transition), { cx: 80, cy: 80 });
  for (
    const [type, alignment, [x, y], covered] of [
      [obs.OBS_TRANSITION_SCALE_MAX_ONLY, obs.OBS_ALIGN_CENTER, [20, 30], 800],
      [obs.OBS_TRANSITION_SCALE_MAX_ONLY, obs.OBS_ALIGN_RIGHT | obs.OBS_ALIGN_TOP, [40, 0], 800],
      [obs.OBS_TRANSITION_SCALE_ASPECT, obs.OBS_ALIGN_BOTTOM, [0, 40], 3200],
      [obs.OBS_TRANSITION_SCALE_STRETCH, obs.OBS_ALIGN_CENTER, [0, 0], 6400],
    ]
  ) {
    obs.obs_transition_set_scale_type(transition, type);
    obs.obs_transition_set_alignment(transition, alignment);
    assert.deepEqual([
      obs.obs_transition_get_scale_type(transition),
      obs.obs_transition_get_alignment(transition),
    ], [type, alignment]);
    const shown = await picture(transition);
    shown.assertAt(x, y, RED);
    assert.equal(shown.count(([, , , alpha]) => alpha > 0), covered);
  }
  assert.equal(obs.obs_transition_video_get_color_space(transition), obs.GS_CS_SRGB);
});

Deno.test("one transition takes another's place midway, unseen", async () => {
  await using studio = await offlineStudio();
  registerCurtain();
  const [first, second] = ["First", "Second"].map((name) => studio.transition("curtain", {}, { name }));
  const red = studio.program = studio.color("#f00");
  studio.switchTo(studio.color("#0f0"), { transition: first, duration: 1000 });
  await studio.sleep(500);
  const leftAt = [];
  red.on("deactivate", () => leftAt.push(studio.time));
  obs.obs_transition_swap_begin(second, first);
  obs.obs_set_output_source(0, second);
  obs.obs_transition_swap_end(second, first);
  assert.deepEqual([await edgeOf(studio), first.from, first.to], [160, null, null]);
  using byName = obs.obs_get_transition_by_name("Second");
  using byUuid = obs.obs_get_transition_by_uuid(second.uuid);
  using onAir = obs.obs_get_output_source(0);
  assert.ok([byName, byUuid, onAir].every((found) => found === second));
  await second.once("transition_stop");
  assert.equal(studio.time, 1000);
  await studio.sleep(100);
  assert.deepEqual(leftAt, [1000]);
});

Deno.test("a fade looks the same inside a source that does not draw in linear light", async () => {
  await using studio = await offlineStudio();
  const fade = studio.transition("fade_transition");
  fade.set(studio.color("#000"));
  fade.start(studio.color("#fff"), "manual");
  fade.progress = 0.5;
  const holder = obs.defineSource({
    id: "holder",
    output_flags: obs.OBS_SOURCE_VIDEO,
    create: () => ({}),
    get_width: () => 320,
    get_height: () => 180,
    video_render: () => fade.picture.draw(),
  });
  (await picture(studio.source(holder))).assertAt(5, 5, (await picture(fade)).at(5, 5), 0);
});

Deno.test("a placeholder stands for the side that has no source", async () => {
  await using studio = await offlineStudio();
  using placeholder = obs.gs_texture_create(1, 1, obs.GS_RGBA, 1, [Uint8Array.of(0, 0, 255, 255)]);
  registerCurtain(
    "curtain",
    (source, callback) => obs.obs_transition_video_render2(source, callback, placeholder),
  );
  const transition = studio.transition("curtain");
  transition.start(studio.color("#0f0"), 400);
  await studio.sleep(100);
  assert.equal(await edgeOf(transition, BLUE), 240);
});

Deno.test("an item comes and goes with its transitions, and is on air until it has gone", async () => {
  await using studio = await offlineStudio();
  registerCurtain();
  const scene = studio.program = studio.scene();
  const item = scene.add(studio.color("#0f0", { width: 100, height: 20 }), { x: 50, visible: false });
  for (const show of [true, false]) {
    const transition = studio.transition("curtain");
    obs.obs_sceneitem_set_transition(item, show, transition);
    obs.obs_sceneitem_set_transition_duration(item, show, show ? 400 : 1000);
    assert.equal(obs.obs_sceneitem_get_transition(item, show), transition);
  }
  item.visible = true;
  await studio.sleep(100);
  assert.equal(await edgeOf(studio), 25);
  await studio.sleep(500);
  item.visible = false;
  await studio.sleep(100);
  assert.deepEqual([await edgeOf(studio), item.source.active], [90, true]);
  await studio.sleep(1000);
  assert.deepEqual([await edgeOf(studio, BLACK), item.source.active], [320, false]);
  obs.obs_sceneitem_do_transition(item, true);
  await studio.sleep(200);
  assert.equal(await edgeOf(studio), 50);

  const loaded = obs.obs_load_source(obs.obs_save_source(scene));
  assert.deepEqual([
    loaded.items[0].hideTransition.transition.id,
    obs.obs_sceneitem_get_transition_duration(loaded.items[0], false),
  ], ["curtain", 1000]);
  loaded.remove();
  loaded.release();
});
