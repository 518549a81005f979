// The CPU time of a 1080p frame as a scene grows, on the offline clock and without an encoder.
import process from "node:process";
import { type Scene, Studio } from "../../mod.ts";
import { testClip } from "./clips.ts";

const [small, large] = [await testClip("480x270"), await testClip("1920x1080")];
const FRAMES = 240;

async function millisecondsPerFrame(build: (studio: Studio, scene: Scene) => void): Promise<number> {
  await using studio = await Studio.open({ width: 1920, height: 1080, fps: 30, clock: "offline" });
  const scene = studio.program = studio.scene();
  build(studio, scene);
  using _ = studio.canvas.video!.subscribe(() => {});
  await studio.sleep("4s");
  const before = process.cpuUsage();
  await studio.sleep(FRAMES * 1000 / 30);
  const { user, system } = process.cpuUsage(before);
  return +((user + system) / 1000 / FRAMES).toFixed(2);
}

function addStills(studio: Studio, scene: Scene, count: number): void {
  for (let i = 0; i < count; i++) {
    scene.add(studio.color("#ff8000c0", { width: 12, height: 12 }), {
      x: 12 * (i % 100),
      y: 12 * Math.floor(i / 100),
    });
  }
}

const rows: Record<string, number> = {};
for (const count of [10, 100, 1000]) {
  rows[`${count} still items`] = await millisecondsPerFrame((studio, scene) =>
    addStills(studio, scene, count)
  );
}
for (const count of [0, 10, 100, 1000]) {
  rows[`a 1080p clip under ${count} still items`] = await millisecondsPerFrame((studio, scene) => {
    scene.add(studio.media(large, { loop: true }));
    addStills(studio, scene, count);
  });
}
for (const count of [1, 4, 16]) {
  rows[`${count} clips of 480×270`] = await millisecondsPerFrame((studio, scene) => {
    for (let i = 0; i < count; i++) {
      scene.add(studio.media(small, { loop: true }), { x: 480 * (i % 4), y: 270 * (i >> 2) });
    }
  });
}
console.table(Object.entries(rows).map(([scene, cpu]) => ({ scene, "CPU ms a frame": cpu })));
