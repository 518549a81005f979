import assert from "node:assert/strict";
import * as obs from "../../../mod.ts";
import { core } from "../../../src/core/running.ts";
import { fc, SEED } from "../../support/for_all.ts";
import { logged } from "../../support/logged.ts";
import { offlineStudio } from "../../support/offline_studio.ts";

const pick = (list, n) => list[n % list.length] ?? null;
const itemsOf = (scenes) =>
  scenes.flatMap(({ items }) => items.flatMap((item) => [item, ...item.group?.items ?? []]));

/** Each takes the graph and three numbers. Those that make no sense are refused, which is part of the test. */
const EDITS = [
  ({ scenes }, a) => scenes.push(obs.obs_scene_create(`Scene ${a % 3}`)),
  ({ inputs }, a) =>
    inputs.push(
      obs.obs_source_create(
        "color_source_v3",
        `Box ${a % 3}`,
        obs.Settings.from({ width: 10 + a % 50, height: 20 }),
      ),
    ),
  ({ inputs }, a) =>
    inputs.push(obs.obs_source_create("from_a_plugin", "Unknown", obs.Settings.from({ kept: a }))),
  ...Array(4).fill(({ scenes, inputs }, a, b) =>
    obs.obs_scene_add(pick(scenes, a), pick([...inputs, ...scenes], b))
  ),
  ({ scenes }, a, b, c) =>
    pick(itemsOf(scenes), a)?.place({
      x: b % 300,
      y: c % 150,
      rotation: b % 4 * 30,
      scale: 1 + c % 3 / 2,
      crop: { left: c % 4 },
    }),
  ({ scenes }, a, b) =>
    pick(itemsOf(scenes), a)?.place({ width: 1 + b % 90, height: 50, visible: b % 2 === 0 }),
  ({ scenes }, a, b) => obs.obs_sceneitem_set_order(pick(itemsOf(scenes), a), b % 4),
  ({ scenes }, a, b) => obs.obs_sceneitem_set_blending_mode(pick(itemsOf(scenes), a), b % 7),
  ({ scenes }, a) => obs.obs_sceneitem_remove(pick(itemsOf(scenes), a)),
  ({ scenes }, a, b) =>
    obs.obs_scene_insert_group(pick(scenes, a), "Group", pick(scenes, a)?.items.filter((_, i) => b >> i & 1)),
  ({ scenes }, a, b) =>
    obs.obs_sceneitem_group_add_item(
      pick(itemsOf(scenes).filter(({ group }) => group), a),
      pick(itemsOf(scenes), b),
    ),
  ({ scenes }, a) => obs.obs_sceneitem_group_ungroup(pick(itemsOf(scenes).filter(({ group }) => group), a)),
  ({ scenes }, a, b) =>
    scenes.length > 0 && scenes.push(obs.obs_scene_duplicate(pick(scenes, a), "Copy", b % 2)),
  ({ inputs, scenes }, a, b) => obs.obs_source_set_name(pick([...inputs, ...scenes], a), `Name ${b % 2}`),
  ({ inputs }, a) => obs.obs_source_remove(pick(inputs, a)),
  ({ scenes }, a) => obs.obs_set_output_source(0, pick(scenes, a)),
  ({ inputs }, a) => {
    using filter = obs.obs_source_create_private("a_plugins_filter", `Filter ${a}`);
    obs.obs_source_filter_add(pick(inputs, a), filter);
  },
];

/** The graph as its objects tell it, which does not go through the code that saves it. */
function describe() {
  const sources = [...core().sources].filter((source) => !source.private && !source.removed);
  return Object.fromEntries(sources.map((source) => [source.uuid, {
    name: source.name,
    id: source.id,
    size: [source.width, source.height],
    filters: [...source.filters].map(({ name }) => name),
    content: source.items?.map((
      { source, id, transform, crop, visible, blend },
    ) => [source.uuid, id, transform, crop, visible, blend]) ?? source.values,
  }]));
}

function removeAndRelease(sources) {
  for (const source of sources) obs.obs_source_remove(source);
  obs.source_list_release(sources);
}

Deno.test("after any edits, a scene graph loads as it was saved, and releasing it leaves nothing", async () => {
  await using studio = await offlineStudio();
  using _refusals = logged();
  const edits = fc.array(fc.tuple(fc.nat(EDITS.length - 1), fc.nat(999), fc.nat(999), fc.nat(999)), {
    maxLength: 70,
    size: "max",
  });
  const property = fc.asyncProperty(edits, async (steps) => {
    const graph = { scenes: [], inputs: [] };
    for (const [edit, ...numbers] of steps) EDITS[edit](graph, ...numbers);
    await studio.sleep(100);
    const before = JSON.stringify(describe());
    const saved = obs.obs_save_sources().map((each) => obs.Settings.parse(each.stringify()));
    removeAndRelease([...graph.scenes, ...graph.inputs]);
    await studio.sleep(100);
    assert.deepEqual([...core().sources].map(String), []);

    const loaded = [];
    obs.obs_load_sources(saved.reverse(), (source) => loaded.push(obs.obs_source_get_ref(source)));
    assert.deepEqual(JSON.parse(JSON.stringify(describe())), JSON.parse(before));
    removeAndRelease(loaded);
    await studio.sleep(100);
    assert.deepEqual([...core().sources].map(String), []);
  });
  await fc.assert(property, { seed: SEED, numRuns: 100, endOnFailure: true });
});

Deno.test("an item whose source is missing, and keys that mean nothing here, survive loading and saving", async () => {
  await using studio = await offlineStudio();
  studio.color("#fff", { name: "Box" });
  using log = logged();
  const items = [{ name: "Box", id: 1, theirs: 1 }, { name: "Gone", id: 2 }, { name: "Box", id: 3 }];
  const scene = obs.obs_load_source(
    obs.Settings.from({ id: "scene", name: "Scene", theirs: true, settings: { items } }),
  );
  assert.match(log.lines[0], /Cannot show "Gone" in source "Scene"/);
  const saved = obs.obs_save_source(scene).toObject();
  assert.deepEqual([saved.theirs, saved.settings.items.map(({ id, theirs }) => [id, theirs])], [true, [
    [1, 1],
    [2, undefined],
    [3, undefined],
  ]]);
  removeAndRelease([scene]);
});

Deno.test("a scene saved on one canvas fills a larger one in the same way", async () => {
  await using studio = await offlineStudio();
  const scene = studio.scene();
  scene.add(studio.color("#fff"), { x: 40, y: 30, scale: 0.5 });
  const saved = obs.obs_save_source(scene);
  studio.canvas.resetVideo({ base_width: 640, base_height: 360 });
  const loaded = obs.obs_load_source(saved);
  const [{ transform: { pos, scale } }] = loaded.items;
  assert.deepEqual([Math.round(pos.x), Math.round(pos.y), scale.x], [80, 60, 1]);
  removeAndRelease([loaded]);
});
