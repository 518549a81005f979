// Records a one-second fade between two 1080p30 clips in real time: the worst case for the planner.
import { join } from "node:path";
import { statistics, Studio } from "../../mod.ts";
import { runFFmpeg } from "../../src/media/ffmpeg.ts";
import { FOLDER, testClip } from "./clips.ts";

const clip = await testClip("1920x1080");
await using studio = await Studio.open({ width: 1920, height: 1080, fps: 30 });
const [from, to] = ["From", "To"].map((name) => {
  const scene = studio.scene(name);
  scene.add(studio.media(clip));
  return scene;
});
studio.program = from;
const recording = await studio.record(join(FOLDER, "fade.mkv"), {
  overwrite: true,
  video: { encoder: "obs_x264", settings: { preset: "ultrafast", rate_control: "CRF", crf: 23 } },
});
let behind = 0;
using _watching = studio.canvas.video!.subscribe((_, { timestamp }) =>
  behind = Math.max(behind, studio.time - timestamp / 1e6)
);
await studio.sleep("2s");
behind = 0;
await studio.switchTo(to, { transition: studio.transition("fade_transition"), duration: "1s" });
await studio.sleep("3s");
await recording.stop();

const probe = "-select_streams v -show_entries packet=pts_time -of csv=p=0".split(" ");
const times = new TextDecoder().decode(await runFFmpeg("ffprobe", [...probe, recording.path])).trim().split(
  "\n",
).map(parseFloat);
console.table([{
  "frames": times.length,
  "missing": Math.round(30 * (Math.max(...times) - Math.min(...times))) + 1 - times.length,
  "lagged": statistics().laggedFrames,
  "furthest behind, ms": Math.round(behind),
}]);
