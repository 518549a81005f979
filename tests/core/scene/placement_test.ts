import assert from "node:assert/strict";
import * as obs from "../../../mod.ts";
import { assertNear } from "../../support/near.ts";
import { offlineStudio } from "../../support/offline_studio.ts";
import { BLACK, BLUE, GREEN, quadrants, RED, WHITE } from "../../support/patterns.ts";
import { picture } from "../../support/picture.ts";

function drawnArea({ layout: { draw, shown } }) {
  const { left, top, right, bottom } = draw.scaled(shown.right - shown.left, shown.bottom - shown.top)
    .bounds();
  return [left, top, right, bottom];
}

Deno.test("a placement puts a 40×20 source where it says", async () => {
  await using studio = await offlineStudio();
  const [scene, source] = [studio.scene(), studio.source(quadrants)];
  for (
    const [placement, area] of [
      [{ x: 10, y: 5 }, [10, 5, 50, 25]],
      [{ x: 100, y: 100, anchor: "center", scale: 2 }, [60, 80, 140, 120]],
      [{ x: 320, y: 180, anchor: "bottom-right", width: 80 }, [240, 140, 320, 180]],
      [{ x: 10, height: 60 }, [10, 0, 130, 60]],
      [{ fit: "canvas" }, [0, 10, 320, 170]],
      [{ fit: "stretch" }, [0, 0, 320, 180]],
      [{ fit: "shrink" }, [140, 80, 180, 100]],
      [{ width: 100, height: 100 }, [0, 25, 100, 75]],
      [{ width: 100, height: 100, fit: "cover" }, [0, 0, 100, 100]],
      [{ x: 50, rotation: 90, crop: { left: 10 } }, [30, 0, 50, 30]],
    ]
  ) assertNear(drawnArea(scene.add(source, placement)), area, 0.01, JSON.stringify(placement));
});

Deno.test("placing an item again changes only what is named", async () => {
  await using studio = await offlineStudio();
  const item = studio.scene().add(studio.source(quadrants), { x: 10, y: 10, width: 80 });
  assertNear(drawnArea(item.place({ y: 50 })), [10, 50, 90, 90], 0.01);
  assertNear(drawnArea(item.place({ width: 40 })), [10, 50, 50, 70], 0.01);
  assertNear(drawnArea(item.place({ anchor: "bottom-left" })), [10, 30, 50, 50], 0.01);
  assertNear(drawnArea(item.place({ height: 40 })), [10, 20, 50, 40], 0.01);
  assertNear(drawnArea(item.place({ fit: "canvas" })), [0, 10, 320, 170], 0.01);
  assertNear(drawnArea(item.place({ fit: "none" })), [0, 0, 40, 20], 0.01);
});

Deno.test("a placement that makes no sense is refused, and adds nothing", async () => {
  await using studio = await offlineStudio();
  const [scene, source] = [studio.scene(), studio.source(quadrants)];
  assert.throws(() => scene.add(source, { witdh: 3 }), /Unknown option "witdh".*did you mean "width"/);
  assert.throws(() => scene.add(source, { anchor: "middle" }), /use top-left, top/);
  assert.throws(() => scene.add(source, { x: NaN }), /finite numbers/);
  assert.throws(() => scene.add(scene), /inside itself/);
  assert.equal(scene.items.length, 0);
});

Deno.test("what covers a box is cut off at its edges", async () => {
  await using studio = await offlineStudio();
  const scene = studio.program = studio.scene();
  const item = scene.add(studio.source(quadrants), { x: 100, y: 20, width: 100, height: 100, fit: "cover" });
  const shown = await picture(studio);
  for (
    const [x, y, color] of [[95, 30, BLACK], [105, 30, RED], [195, 30, GREEN], [105, 110, BLUE], [
      205,
      110,
      BLACK,
    ]]
  ) shown.assertAt(x, y, color);
  assert.equal(obs.obs_sceneitem_get_bounds_crop(item), true);
  obs.obs_sceneitem_set_bounds_crop(item, false);
  (await picture(studio)).assertAt(205, 110, WHITE);
});

Deno.test("scenes nest up to the limit, and no deeper", async () => {
  await using studio = await offlineStudio();
  let inner = studio.source(quadrants);
  for (let depth = 0; depth < obs.LIMITS.sourceDepth; depth++) inner = studio.scene().add(inner).scene;
  (await picture(inner)).assertAt(5, 5, RED);
  assert.throws(() => studio.scene().add(inner), /nest at most 64 deep/);
  assert.throws(() => inner.groups.create("One more", inner.items), /nest at most 64 deep/);
  assert.equal(inner.items.length, 1);
});

Deno.test("scenes that are nested from the outside in meet the same limit, until they are taken apart", async () => {
  await using studio = await offlineStudio();
  const scenes = Array.from({ length: obs.LIMITS.sourceDepth + 1 }, () => studio.scene());
  const items = scenes.slice(1).map((scene, index) => scenes[index].add(scene));
  assert.throws(() => scenes.at(-1).add(studio.scene()), /nest at most 64 deep/);
  items[0].remove();
  scenes.at(-1).add(studio.scene());
  assert.throws(() => scenes[0].add(scenes[1]), /nest at most 64 deep/);
});

Deno.test("relative coordinates start in the middle, with half the height as their unit", async () => {
  await using studio = await offlineStudio();
  const item = studio.scene().add(studio.source(quadrants));
  obs.obs_sceneitem_set_relative_pos(item, { x: 1, y: -0.5 });
  obs.obs_sceneitem_set_relative_bounds(item, { x: 2, y: 1 });
  const pixels = obs.obs_sceneitem_get_info2(item);
  assert.deepEqual([pixels.pos, pixels.bounds], [{ x: 250, y: 45 }, { x: 180, y: 90 }]);
  const relative = obs.obs_sceneitem_get_info3(item);
  studio.canvas.resetVideo({ base_width: 640, base_height: 360 });
  assert.deepEqual([obs.obs_sceneitem_get_relative_pos(item), obs.obs_sceneitem_get_relative_bounds(item)], [
    relative.pos,
    relative.bounds,
  ]);
  obs.obs_sceneitem_set_info3(item, { ...relative, pos: { x: 0, y: 0 } });
  assert.deepEqual(obs.obs_sceneitem_get_info(item).pos, { x: 320, y: 180 });
  obs.obs_sceneitem_set_info(item, { ...pixels, crop_to_bounds: true });
  assert.deepEqual(item.transform, pixels);
  obs.obs_sceneitem_set_info2(item, { ...pixels, crop_to_bounds: true });
  assert.equal(item.transform.crop_to_bounds, true);
});

Deno.test("deferred changes take effect and are signalled as one", async () => {
  await using studio = await offlineStudio();
  const scene = studio.program = studio.scene();
  const item = scene.add(studio.source(quadrants));
  await studio.sleep(30);
  let signals = 0;
  scene.on("item_transform", () => signals++);
  obs.obs_sceneitem_defer_update_begin(item);
  obs.obs_sceneitem_set_pos(item, { x: 100, y: 0 });
  obs.obs_sceneitem_set_scale(item, { x: 2, y: 2 });
  (await picture(studio)).assertAt(5, 5, RED);
  obs.obs_sceneitem_defer_update_end(item);
  (await picture(studio)).assertAt(135, 15, RED);
  assert.equal(signals, 1);
});

Deno.test("saved transforms undo moves, of all items or of the selected", async () => {
  await using studio = await offlineStudio();
  const scene = studio.scene();
  const [a, b, c, d] = [0, 50, 100, 150].map((x) => scene.add(studio.source(quadrants), { x }));
  const group = scene.groups.create("Group", [c, d]);
  obs.obs_sceneitem_select(a, true);
  assert.deepEqual([a, b].map(obs.obs_sceneitem_selected), [true, false]);
  const [selected, all] = [false, true].map((every) =>
    obs.obs_data_get_json(obs.obs_scene_save_transform_states(scene, every))
  );
  for (const item of [a, b, c]) item.place({ x: -30, crop: { top: 2 } });
  await studio.sleep(30);
  obs.obs_scene_load_transform_states(selected);
  assert.deepEqual([a, b].map(({ transform, crop }) => [transform.pos.x, crop.top]), [[0, 0], [-30, 2]]);
  obs.obs_scene_load_transform_states(all);
  await studio.sleep(30);
  assert.deepEqual([a, b, group, c, d].map(({ transform }) => transform.pos.x), [0, 50, 100, 0, 50]);
});
