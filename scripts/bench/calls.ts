// What a script pays to emit a signal and to move an item. With `libobs` as the argument, the real one is
// called through FFI: `xvfb-run -a deno task bench:calls libobs`.
import * as showrunner from "../../mod.ts";

const CALLS = 200_000;
const obs = Deno.args[0] === "libobs"
  ? (await import("../../tests/conformance/libobs.ts")).default as typeof showrunner
  : showrunner;

function nanosecondsEach(call: (i: number) => void): number {
  for (let i = 0; i < CALLS / 10; i++) call(i);
  const started = performance.now();
  for (let i = 0; i < CALLS; i++) call(i);
  return Math.round((performance.now() - started) * 1e6 / CALLS);
}

await obs.obs_startup();
obs.obs_reset_video({
  ...{ fps_num: 30, fps_den: 1, base_width: 64, base_height: 36, output_width: 64, output_height: 36 },
  ...{ output_format: obs.VIDEO_FORMAT_NV12, colorspace: obs.VIDEO_CS_709, range: 0, scale_type: 0 },
});
const [handler, call] = [obs.signal_handler_create(), obs.calldata_create()];
obs.signal_handler_add(handler, "void ping()");
obs.signal_handler_connect(handler, "ping", () => {});
const [scene, box] = [
  obs.obs_scene_create_private("Scene"),
  obs.obs_source_create("color_source_v3", "Box", null, null),
];
const item = obs.obs_scene_add(scene, box);
console.table({
  "ns a call": {
    "a signal to one listener": nanosecondsEach(() => obs.signal_handler_signal(handler, "ping", call)),
    "moving an item": nanosecondsEach((i) => obs.obs_sceneitem_set_pos(item, { x: i % 100, y: 0 })),
  },
});
obs.obs_scene_release(scene);
obs.obs_source_release(box);
await obs.obs_shutdown();
