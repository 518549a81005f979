// A source made by a script: a bar that fills over a given time, for a talk's slot.
//   deno run -A examples/progress_source.ts progress.mp4
import { defineSource, drawColor, Studio } from "../mod.ts";

const progressBar = defineSource({
  id: "progress_bar",
  defaults: { seconds: 60, width: 400, height: 20 },
  create: (_source, settings) => ({ ...settings, elapsed: 0 }),
  update: (bar, settings) => void Object.assign(bar, settings),
  get_width: ({ width }) => width,
  get_height: ({ height }) => height,
  video_tick: (bar, seconds) => void (bar.elapsed += seconds),
  video_render({ width, height, seconds, elapsed }) {
    drawColor([0.2, 0.2, 0.2, 1], { width, height });
    drawColor([1, 0.7, 0.1, 1], { width: Math.round(width * Math.min(1, elapsed / seconds)), height });
  },
});

await using studio = await Studio.open({ width: 640, height: 360, clock: "offline" });
const scene = studio.scene();
scene.add(studio.source(progressBar, { seconds: 2, width: 560, height: 40 }), { x: 40, y: 160 });
studio.program = scene;

const recording = await studio.record(Deno.args[0] ?? "progress.mp4");
await studio.sleep("2s");
await recording.stop();
console.log(recording.path);
