import assert from "node:assert/strict";
import * as obs from "../../../mod.ts";
import { offlineStudio } from "../../support/offline_studio.ts";
import { quadrants } from "../../support/patterns.ts";
import { picture } from "../../support/picture.ts";

const names = (scene) =>
  scene.items.map(({ source, group }) => group ? { [source.name]: names(group) } : source.name);

function threeItems(studio) {
  const scene = studio.program = studio.scene();
  return [
    scene,
    ...["a", "b", "c"].map((name, i) =>
      scene.add(studio.source(quadrants, {}, { name }), { x: 20 + 50 * i, y: 10 + 30 * i })
    ),
  ];
}

Deno.test("joining, leaving and dissolving a group move nothing on the canvas", async () => {
  await using studio = await offlineStudio();
  const [scene, a, b, c] = threeItems(studio);
  const group = scene.groups.create("Group", [a, b]).place({ x: 200, y: 0, scale: 2, rotation: 90 });
  const { data: [before] } = (await picture(studio)).frame;
  for (
    const [change, expected] of [
      [() => scene.groups.join(group, c), [{ Group: ["c", "a", "b"] }]],
      [() => obs.obs_sceneitem_group_remove_item(a), ["a", { Group: ["c", "b"] }]],
      [() => obs.obs_sceneitem_group_ungroup2(group, true), ["a", "c", "b"]],
    ]
  ) {
    change();
    await studio.sleep(30);
    assert.deepEqual(names(scene), expected);
    assert.ok(
      (await picture(studio)).frame.data[0].every((byte, i) => byte === before[i]),
      `${change} moved something`,
    );
  }
  assert.equal(new Set(scene.items.map(({ id }) => id)).size, 3);
});

Deno.test("items are arranged into and out of groups in one call", async () => {
  await using studio = await offlineStudio();
  const [scene, a, b, c] = threeItems(studio);
  let refreshes = 0;
  scene.on("refresh", () => refreshes++);
  const [first, second] = [
    obs.obs_scene_add_group(scene, "First"),
    obs.obs_scene_add_group2(scene, "Second", true),
  ];
  const order = [[null, second], [second, c], [second, a], [null, b], [null, first]].map(([group, item]) => ({
    group,
    item,
  }));
  assert.equal(obs.obs_scene_reorder_items2(scene, order), true);
  assert.deepEqual(names(scene), [{ Second: ["c", "a"] }, "b", { First: [] }]);
  assert.throws(() => scene.groups.arrange(order.slice(1)), /each of its 5 items once/);
  assert.throws(() => scene.groups.join(first, second), /groups do not nest/);
  obs.obs_scene_insert_group2(scene, "Third", [b], true);
  assert.equal(refreshes, 2);

  const members = obs.obs_sceneitem_group_get_scene(second);
  assert.equal(obs.obs_sceneitem_get_scene(a), members);
  assert.deepEqual([members, scene].map(obs.obs_group_from_source), [members, null]);
  assert.deepEqual([members, scene, a.source].map(obs.obs_group_or_scene_from_source), [
    members,
    scene,
    null,
  ]);
  assert.deepEqual(
    [members, scene].flatMap((each) => [obs.obs_source_is_group(each), obs.obs_source_is_scene(each)]),
    [true, false, false, true],
  );
});

Deno.test("a group keeps its box while its resizing is deferred", async () => {
  await using studio = await offlineStudio();
  const [scene, a, b] = threeItems(studio);
  const { source } = scene.groups.create("Group", [a, b]);
  obs.obs_sceneitem_defer_group_resize_begin(b);
  b.place({ x: 100 });
  await studio.sleep(100);
  assert.equal(source.width, 90);
  obs.obs_sceneitem_defer_group_resize_end(b);
  await studio.sleep(30);
  assert.equal(source.width, 140);
});

Deno.test("a duplicated scene has groups of its own, and looks the same", async () => {
  await using studio = await offlineStudio();
  const [scene, a, b] = threeItems(studio);
  const group = scene.groups.create("Group", [a, b]).place({ scale: 1.5 });
  a.place({ crop: { left: 5 } }).blend = "additive";
  await studio.sleep(30);
  for (const type of [obs.OBS_SCENE_DUP_PRIVATE_REFS, obs.OBS_SCENE_DUP_PRIVATE_COPY]) {
    using copy = obs.obs_scene_duplicate(scene, "Copy", type);
    assert.notEqual(copy.items[0].source, group.source);
    assert.equal(copy.items[1].source === scene.items[1].source, type === obs.OBS_SCENE_DUP_PRIVATE_REFS);
    assert.deepEqual((await picture(copy)).frame.data, (await picture(scene)).frame.data);
    assert.equal(obs.obs_get_scene_by_name("Copy"), null);
  }
});
