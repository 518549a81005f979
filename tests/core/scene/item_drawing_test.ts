import assert from "node:assert/strict";
import { defineSource, drawColor } from "../../../mod.ts";
import { offlineStudio } from "../../support/offline_studio.ts";
import { BLACK, BLUE, GREEN, RED } from "../../support/patterns.ts";
import { picture } from "../../support/picture.ts";

Deno.test("a source that says it stands still is drawn once, and again after any change", async () => {
  await using studio = await offlineStudio();
  let [renders, color] = [0, [1, 0, 0, 1]];
  const source = studio.source(defineSource({
    id: "still",
    create: () => ({}),
    get_width: () => 20,
    get_height: () => 20,
    video_version: () => color,
    video_render: () => (renders++, drawColor(color, { width: 20, height: 20 })),
  }));
  const [outer, scene] = [studio.scene(), studio.scene()];
  const item = scene.add(source);
  outer.add(scene);
  studio.program = outer;
  await studio.sleep(1000);
  assert.equal(renders, 1);
  for (
    const [change, x, expected] of [
      [() => color = [0, 1, 0, 1], 5, GREEN],
      [() => item.place({ x: 50 }), 55, GREEN],
      [() => scene.groups.create("Group", [item]).place({ x: 100 }), 105, GREEN],
      [() => scene.items[0].place({ x: 200 }), 205, GREEN],
      [() => source.enabled = false, 205, BLACK],
      [() => source.enabled = true, 205, GREEN],
      [() => scene.add(studio.color("#00f")).index = 0, 5, BLUE],
      [() => item.blend = "additive", 205, [0, 255, 255]],
      [() => (item.blend = "normal", color = [1, 0, 0, 1]), 205, RED],
      [() => studio.filter(source, "crop_filter", { right: 18 }), 205, BLUE],
    ]
  ) {
    change();
    await studio.sleep(100);
    (await picture(studio)).assertAt(x, 5, expected);
  }
});
