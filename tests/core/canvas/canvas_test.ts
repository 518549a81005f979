import assert from "node:assert/strict";
import * as obs from "../../../mod.ts";
import { logged } from "../../support/logged.ts";
import { assertNear } from "../../support/near.ts";
import { offlineStudio } from "../../support/offline_studio.ts";
import { feed, framesDuring, GREEN, patternedVideo, quadrants, RED } from "../../support/patterns.ts";
import { picture } from "../../support/picture.ts";

Deno.test("red has the codes that the canvas's matrix and range give it", async () => {
  for (
    const [options, codes] of [
      [{}, [63, 102, 240]],
      [{ colorSpace: "601" }, [81, 90, 240]],
      [{ fullRange: true }, [54, 99, 255]],
    ]
  ) {
    await using studio = await offlineStudio(options);
    studio.program = studio.color("#f00");
    const [[luma, chroma]] = await framesDuring(studio, 30);
    assertNear([luma[0], chroma[0], chroma[1]], codes, 1);
  }
});

for (const shim of [true, false]) {
  Deno.test(`a subscriber gets the size and format that it asks for, ${shim ? "with" : "without"} the shim`, async () => {
    await using studio = await offlineStudio({ shim, output: { width: 160, height: 90 } });
    studio.program = studio.scene();
    studio.program.add(studio.source(quadrants), { fit: "stretch" });
    assert.deepEqual((await framesDuring(studio, 30))[0].map(({ length }) => length), [160 * 90, 160 * 45]);
    const [[rgba]] = await framesDuring(studio, 30, { format: obs.VIDEO_FORMAT_RGBA, width: 32, height: 18 });
    assert.equal(rgba.length, 32 * 18 * 4);
    assertNear(rgba.subarray(4 * (32 * 3 + 5), 4 * (32 * 3 + 5) + 3), RED, 3);
    assertNear(rgba.subarray(4 * (32 * 3 + 26), 4 * (32 * 3 + 26) + 3), GREEN, 3);
  });
}

for (const [width, height] of [[854, 480], [1366, 768], [321, 241]]) {
  Deno.test(`video on a ${width}×${height} canvas has no shear and no green edge`, async () => {
    const lines = [];
    const before = obs.setLogHandler((_, line) => lines.push(line));
    await using studio = await offlineStudio({ width, height });
    obs.setLogHandler(before);
    assert.equal(lines.some((line) => /320×240, not 321×241/.test(line)), width === 321);
    const [source, video] = [studio.source(feed), patternedVideo(width, height, 0, obs.VIDEO_FORMAT_NV12)];
    source.video.output(video, 0);
    studio.program = source;
    const [planes] = await framesDuring(studio, 30);
    const { linesize } = await new Promise((resolve) => {
      const subscription = studio.canvas.video.subscribe((frame) => (subscription.cancel(), resolve(frame)));
      studio.sleep(30);
    });
    planes.forEach((plane, index) => {
      for (let y = 0; y < (height & ~1) >> index; y++) {
        const row = (bytes, stride) => bytes.subarray(y * stride, y * stride + (width & ~1));
        assert.deepEqual(
          row(plane, linesize[index]),
          row(video.data[index], video.linesize[index]),
          `row ${y}`,
        );
      }
    });
  });
}

Deno.test("canvases of different sizes share a source", async () => {
  await using studio = await offlineStudio();
  const tall = studio.addCanvas({ name: "Tall", width: 90, height: 160 });
  const source = studio.source(quadrants);
  for (const canvas of [studio.canvas, tall]) {
    const scene = studio.scene("Scene", { canvas });
    scene.add(source, { fit: "canvas" });
    studio.switchTo(scene);
  }
  (await picture(studio)).assertAt(10, 20, RED);
  (await picture(tall)).assertAt(10, 20, [0, 0, 0]);
  (await picture(tall)).assertAt(10, 70, RED);
  assert.equal(
    (await framesDuring(studio, 100, {}, tall)).filter(([luma]) => luma.length === 90 * 160).length,
    3,
  );
});

Deno.test("the libobs names find, save, draw and release canvases", async () => {
  await using studio = await offlineStudio();
  const heard = [];
  for (const name of ["canvas_video_reset", "canvas_destroy"]) {
    studio.on(name, ({ canvas }) => heard.push(`${name} ${canvas.name}`));
  }
  const canvas = obs.obs_canvas_create("Second", { base_width: 40, base_height: 20 }, obs.PROGRAM);
  const [uuid, saved, weak] = [
    obs.obs_canvas_get_uuid(canvas),
    obs.obs_save_canvas(canvas),
    obs.obs_canvas_get_weak_canvas(canvas),
  ];
  assert.equal(obs.obs_canvas_get_video(canvas).shape.width, 40);
  using scene = obs.obs_canvas_scene_create(canvas, "Inner");
  scene.add(studio.source(quadrants));
  obs.obs_canvas_set_channel(canvas, 0, scene);
  using found = obs.obs_canvas_get_source_by_name(canvas, "Inner");
  assert.equal(found, scene);

  const drawSecond = () => obs.obs_canvas_render(canvas);
  obs.obs_add_main_render_callback(drawSecond);
  (await picture(studio)).assertAt(30, 5, GREEN);
  obs.obs_remove_main_render_callback(drawSecond);
  (await picture(studio)).assertAt(30, 5, [0, 0, 0]);

  const names = [];
  obs.obs_enum_canvases((each) => void names.push(each.name));
  assert.deepEqual(names, ["Main", "Second"]);
  obs.obs_weak_canvas_addref(weak);
  for (
    const again of [
      obs.obs_canvas_get_ref(canvas),
      obs.obs_weak_canvas_get_canvas(weak),
      obs.obs_get_canvas_by_uuid(uuid),
    ]
  ) {
    assert.equal(again, canvas);
    obs.obs_canvas_release(again);
  }
  obs.obs_canvas_release(canvas);
  assert.deepEqual([obs.obs_weak_canvas_get_canvas(weak), scene.canvas], [null, null]);
  obs.obs_weak_canvas_release(weak);
  assert.deepEqual(heard, ["canvas_video_reset Second", "canvas_destroy Second"]);
  using loaded = obs.obs_load_canvas(saved);
  assert.deepEqual([loaded.name, loaded.uuid, loaded.flags], ["Second", uuid, obs.PROGRAM]);
});

Deno.test("another canvas can show the main one, but the main one not itself", async () => {
  await using studio = await offlineStudio();
  studio.program = studio.source(quadrants);
  const monitor = studio.addCanvas({ width: 64, height: 36 });
  monitor.underlays.add(obs.obs_render_main_texture);
  let rendered = 0;
  const count = () => rendered++;
  obs.obs_add_main_rendered_callback(count);
  await studio.sleep(100);
  obs.obs_remove_main_rendered_callback(count);
  (await picture(monitor)).assertAt(30, 5, GREEN);
  using log = logged();
  obs.obs_add_main_render_callback(obs.obs_render_main_texture);
  await studio.sleep(30);
  assert.equal(rendered, 3);
  assert.match(log.lines[0], /into itself/);
});

Deno.test("a canvas that cannot be is refused with the reason", async () => {
  await using studio = await offlineStudio();
  assert.throws(() => studio.addCanvas({ width: 20000 }), /each side must be 1 to 16384/);
  assert.throws(() => studio.addCanvas({ format: obs.VIDEO_FORMAT_YUY2 }), /in YUY2: use one of NV12/);
  assert.throws(() => studio.canvas.channels.set(64, null), /0 to 63/);
  await assert.rejects(obs.Studio.open({ fps: 0 }), /Cannot run at 0\/1/);
});
