import assert from "node:assert/strict";
import { runFFmpeg } from "../../../src/media/ffmpeg.ts";
import { probeFile } from "../../../src/media/ffprobe.ts";
import { clip, flashAndBeep, onsets } from "../../support/clips.ts";
import { logged } from "../../support/logged.ts";
import { assertNear } from "../../support/near.ts";
import { offlineStudio } from "../../support/offline_studio.ts";
import { scratch } from "../../support/scratch.ts";
import { assertInSync, testBothWays } from "../../support/stage.ts";

const decode = (path, args) => runFFmpeg("ffmpeg", ["-i", path, ...args.split(" "), "pipe:1"]);

/** Records the clips, side by side from the left, for a while. */
async function record(paths, ms, options) {
  using _log = logged();
  await using studio = await offlineStudio({ width: 64, height: 36, ...options });
  const scene = studio.scene();
  paths.forEach((path, i) => scene.add(studio.media(path, { loop: true }), { x: 64 * i }));
  const recording = await studio.record(scratch("show.mp4"));
  studio.program = scene;
  await studio.sleep(ms);
  await recording.stop();
  return recording.path;
}

const flashing = await clip("flashing.mp4", flashAndBeep(1));

for (const clock of ["offline", "realtime"]) {
  testBothWays(`a flash and its beep are recorded within a frame, on the ${clock} clock`, async (shim) => {
    const path = await record([flashing], clock === "offline" ? 2000 : 3000, { clock, shim });
    const lumas = await decode(path, "-vf scale=1:1,format=gray -f rawvideo");
    const samples = new Float32Array((await decode(path, "-af pan=mono|c0=c0 -f f32le")).buffer);
    assertInSync(onsets(lumas, 30, 128), onsets(samples, 48000, 0.1));
    if (clock === "offline") assert.deepEqual([lumas.length, onsets(lumas, 30, 128)], [60, [0.5, 1.5]]);
  });
}

Deno.test("two offline runs record the same frames", async () => {
  const moving = await clip("moving.mp4", "-f lavfi -i testsrc2=64x36:r=25:d=0.6 -colorspace bt709");
  const frames = async () => decode(await record([moving], 1000, {}), "-f framemd5");
  assert.deepEqual(await frames(), await frames());
});

/** A clip of one orange, converted to the matrix and range given. */
const orange = (size, matrix, range, tags) =>
  clip(
    "orange.mkv",
    `-f lavfi -i color=0xe07020:${size}:d=0.2,format=rgb24 -vf scale=out_color_matrix=${matrix}:out_range=${range} ` +
      `-c:v ffv1 -color_range ${range} ${tags}`,
  );
const ORANGE = [0xe0, 0x70, 0x20];
const firstFrame = (path) =>
  decode(path, "-frames:v 1 -sws_flags accurate_rnd+full_chroma_int -pix_fmt rgb24 -f rawvideo");

const oranges = await Promise.all([
  orange("64x36", "bt601", "tv", "-pix_fmt yuv420p -colorspace smpte170m"),
  orange("64x36", "bt709", "tv", "-pix_fmt yuv420p -colorspace bt709"),
  orange("64x36", "bt601", "tv", "-pix_fmt yuv420p"),
  orange("64x36", "bt709", "pc", "-pix_fmt yuv420p -colorspace bt709"),
  orange("64x36", "bt709", "tv", "-pix_fmt yuv420p10le -colorspace bt709"),
  orange("1280x720", "bt709", "tv", "-pix_fmt yuv420p"),
]);

testBothWays(
  "601, 709, untagged, full-range and 10-bit clips are recorded in one colour, and tagged",
  async (shim) => {
    const path = await record(oranges, 100, { shim, width: 64 * oranges.length });
    const pixels = await firstFrame(path);
    oranges.forEach((_, i) => {
      const at = 3 * (18 * 64 * oranges.length + 64 * i + 32);
      assertNear(pixels.subarray(at, at + 3), ORANGE, 3, `clip ${i}`);
    });
    const { color_space, color_range } = (await probeFile(path)).streams[0];
    assert.deepEqual([color_space, color_range], ["bt709", "tv"]);
  },
);

testBothWays(
  "an HDR clip keeps its values on an HDR canvas, and is grey on an ordinary one",
  async (shim) => {
    // PQ's code for 100 nits.
    const hdr = await clip(
      "hdr.mkv",
      "-f lavfi -i color=black:64x36:d=0.2,format=yuv420p10le,geq=lum=509:cb=512:cr=512 " +
        "-vf setparams=colorspace=bt2020nc:color_primaries=bt2020:color_trc=smpte2084 -c:v ffv1",
    );
    const path = await record([hdr], 100, { shim, colorSpace: "pq" });
    const luma = new Uint16Array((await decode(path, "-frames:v 1 -pix_fmt yuv420p10le -f rawvideo")).buffer);
    assertNear(luma[1000], 509, 2);
    const { color_space, color_transfer } = (await probeFile(path)).streams[0];
    assert.deepEqual([color_space, color_transfer], ["bt2020nc", "smpte2084"]);

    const [red, green, blue] = (await firstFrame(await record([hdr], 100, { shim }))).subarray(3000);
    assertNear([green, blue], [red, red], 2);
    assert(red > 110 && red < 170, `a third of white comes out as ${red}`);
  },
);

for (const [width, height] of [[854, 480], [1366, 768], [321, 241]]) {
  let made;
  testBothWays(`a ${width}×${height} clip is recorded without shear or a green edge`, async (shim) => {
    const stripe = "drawbox=96:0:32:ih:white:fill";
    made ??= clip(
      "odd.mkv",
      `-f lavfi -i color=gray:64x36:d=0.1,scale=${width}:${height},setsar=1,${stripe} -c:v ffv1`,
    );
    const size = { width: width & ~1, height: height & ~1 };
    const pixels = await firstFrame(await record([await made], 34, { shim, ...size }));
    for (const y of [0, size.height >> 1, size.height - 1]) {
      const at = (x) => pixels.subarray(3 * (y * size.width + x)).subarray(0, 3);
      for (const x of [0, 90, 134, size.width - 1]) assertNear(at(x), [128, 128, 128], 5, `${x},${y}`);
      for (const x of [100, 124]) assertNear(at(x), [255, 255, 255], 5, `${x},${y}`);
    }
  });
}
