import assert from "node:assert/strict";
import * as obs from "../../../mod.ts";
import { collectionFile, color, readJson, scene } from "../../support/collections.ts";
import { fc, SEED } from "../../support/for_all.ts";
import { logged } from "../../support/logged.ts";
import { offlineStudio } from "../../support/offline_studio.ts";

const TOO_MANY = /would then draw \d+ items, those of nested scenes included, and the limit is 100000/;

/** Counts by walking the scenes, and shares nothing with the code that keeps count. */
function drawn(source, known = new Map()) {
  if (!known.has(source)) {
    known.set(source, source.allChildren().reduce((sum, child) => sum + 1 + drawn(child, known), 0));
  }
  return known.get(source);
}

function showTimes(outer, inner, times) {
  return Array.from({ length: times }, () => outer.add(inner));
}

/** A scene that draws exactly as many items as the limit allows. */
function fullScene(studio) {
  const [outer, inner] = [studio.scene("Outer"), studio.scene("Inner")];
  showTimes(inner, studio.color("#fff"), 99);
  showTimes(outer, inner, obs.LIMITS.sceneItems / 100);
  return { outer, inner };
}

for (const order of ["top-down", "bottom-up"]) {
  Deno.test(`scenes that each show the next twice are refused at the limit, when built ${order}`, async () => {
    await using studio = await offlineStudio();
    const scenes = Array.from({ length: 31 }, () => studio.scene());
    const levels = [...scenes.keys()].slice(1);
    assert.throws(() => {
      for (const level of order === "top-down" ? levels : levels.reverse()) {
        showTimes(scenes[level - 1], scenes[level], 2);
      }
    }, TOO_MANY);
    assert.equal(Math.max(...scenes.map((each) => drawn(each))), order === "top-down" ? 98302 : 65535);
  });

  Deno.test(`a collection of such scenes, listed ${order}, loads within the limit and loses nothing`, async () => {
    await using studio = await offlineStudio();
    using log = logged();
    const sources = Array.from(
      { length: 31 },
      (_, level) => scene(`Level ${level}`, Array(level < 30 ? 2 : 0).fill({ name: `Level ${level + 1}` })),
    );
    const path = collectionFile({ sources: order === "top-down" ? sources : sources.toReversed() });
    studio.loadCollection(path);
    assert.match(log.lines[0], /^Cannot show source "Level 15" in source "Level 14": /);
    assert.match(log.lines[0], TOO_MANY);
    assert.ok(drawn(studio.find("Level 0")) <= obs.LIMITS.sceneItems);
    studio.saveCollection();
    const ids = readJson(path).sources.flatMap(({ settings }) => settings.items.map(({ id }) => id));
    assert.deepEqual(ids, Array(30).fill([1, 2]).flat());
  });
}

Deno.test("a scene may draw exactly the limit, and what is taken out makes room again", async () => {
  await using studio = await offlineStudio();
  const { outer, inner } = fullScene(studio);
  const extra = studio.color("#f00", { name: "Extra" });
  assert.throws(() => outer.add(extra), /source "Outer" would then draw 100001 items/);
  assert.throws(
    () => inner.add(extra),
    /"Extra" in source "Inner": source "Outer" would then draw 101000 items/,
  );
  inner.items[0].remove();
  inner.add(extra);
  assert.equal(drawn(outer), obs.LIMITS.sceneItems);
});

Deno.test("a transition goes from one full scene to another", async () => {
  await using studio = await offlineStudio();
  const [from, to] = [fullScene(studio).outer, fullScene(studio).outer];
  const fade = studio.transition("fade_transition");
  fade.set(from);
  fade.start(to);
  assert.deepEqual([fade.from, fade.to], [from, to]);
  assert.throws(() => studio.scene().add(fade), TOO_MANY);
});

Deno.test("an item is refused exactly when a walk finds a loop or too many, whatever came and went before", async () => {
  await using studio = await offlineStudio();
  const inside = (source, wanted) =>
    source === wanted || [...new Set(source.allChildren())].some((child) => inside(child, wanted));
  const edits = fc.array(fc.tuple(fc.nat(7), fc.nat(7), fc.integer({ min: -10, max: 25 })), {
    maxLength: 40,
    size: "max",
  });
  const causes = new Set();
  const property = fc.property(edits, (steps) => {
    const scenes = Array.from({ length: 8 }, () => studio.scene());
    for (const [a, b, times] of steps) {
      const [outer, inner] = [scenes[a], scenes[b]];
      for (const item of times < 0 ? outer.items.slice(times) : []) item.remove();
      for (let count = 0; count < times; count++) {
        const withOneMore = (each) => drawn(each, new Map([[outer, drawn(outer) + 1 + drawn(inner)]]));
        const cause = inside(inner, outer)
          ? /inside itself/
          : scenes.some((each) => withOneMore(each) > obs.LIMITS.sceneItems) && TOO_MANY;
        causes.add(String(cause));
        if (cause) assert.throws(() => outer.add(inner), cause);
        else outer.add(inner);
      }
    }
    for (const each of scenes) each.remove();
  });
  fc.assert(property, { seed: SEED, numRuns: 40, endOnFailure: true });
  assert.equal(causes.size, 3);
});

Deno.test("a scene cannot come to be inside itself through a group, a transition or a type's callback", async () => {
  await using studio = await offlineStudio();
  const [outer, nested] = [studio.scene(), studio.scene()];
  const group = outer.groups.create("Group");
  nested.add(group.source);
  assert.throws(() => outer.groups.join(group, outer.add(nested)), /inside itself/);

  const [first, second] = [studio.transition("fade_transition"), studio.transition("fade_transition")];
  nested.add(second);
  first.start(nested);
  assert.throws(() => second.takeOver(first), /inside itself/);

  let shown = null;
  const enum_active_sources = (_, visit) => visit(mirror, shown);
  const mirror = studio.source(obs.defineSource({ id: "mirror", create: () => ({}), enum_active_sources }));
  const [frame, target] = [studio.scene(), studio.scene()];
  frame.add(mirror);
  studio.scene().add(frame);
  shown = target;
  assert.throws(() => target.add(frame), /inside itself/);
});

Deno.test("loading goes through a scene's items once, however many scenes show it", async () => {
  await using studio = await offlineStudio();
  const shared = scene("Shared", Array(50).fill({ name: "Red" }));
  const others = Array.from({ length: 50 }, (_, index) => scene(`Scene ${index}`, [{ name: "Shared" }]));
  let walks = 0;
  studio.on("source_create", ({ source }) => {
    const { allChildren } = source;
    if (source.name === "Shared") source.allChildren = () => (walks++, allChildren.call(source));
  });
  studio.loadCollection(collectionFile({ sources: [...others, shared, color("Red", 0xff0000ff)] }));
  assert.deepEqual([walks, drawn(studio.find("Scene 49"))], [1, 51]);
});
