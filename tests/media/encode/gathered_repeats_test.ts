import assert from "node:assert/strict";
import { GatheredRepeats } from "../../../src/media/encode/gathered_repeats.ts";
import { VideoCodec } from "../../../src/media/encode/video_codec.ts";
import { Frame } from "../../../src/media/frame.ts";
import { loadShim } from "../../../src/media/shim.ts";
import { VIDEO_FORMAT_NV12 } from "../../../src/media/video_format.ts";
import { x264 } from "../../../src/plugins/encoders/software/x264.ts";
import { planVideo } from "../../../src/plugins/encoders/video_recipe.ts";
import { BOTH_WAYS } from "../../support/counting_show.ts";
import { range } from "../../support/range.ts";

const color = { matrix: "709", fullRange: false, transfer: "srgb" } as const;
const shape = { format: VIDEO_FORMAT_NV12, width: 64, height: 32, color };

function codecWith(settings: object, fps = 30) {
  const job = { shape, frameRate: { num: fps, den: 1 }, reproducible: true, regions: false };
  return new VideoCodec(planVideo(x264, { ...x264.defaults, rate_control: "CRF", ...settings }, job), x264);
}

function picture(level: number, recycle?: () => void) {
  const planes = [32, 16].map((rows) => Uint8Array.from(range(0, 64 * rows), (i) => level + i % 50));
  return new Frame(shape, planes, [64, 64], recycle);
}

/** For each picture, how many packets an encoder without delay gives. */
async function packetCounts(fps: number, pictures: Frame[]) {
  await loadShim(true);
  const gathered = new GatheredRepeats(codecWith({ tune: "zerolatency" }, fps));
  const counts = [];
  for (const [pts, content] of pictures.entries()) {
    counts.push((await gathered.encode({ pts, content })).length);
  }
  await gathered.close();
  return counts;
}

for (const [way, shim] of BOTH_WAYS) {
  Deno.test(`gathered repeats give the same packets as single frames, ${way}`, async () => {
    await loadShim(shim);
    const [first, second] = [picture(20), picture(150)];
    // A change, a keyframe, a skipped frame and the end each fall while repeats wait.
    const inputs = range(0, 27).filter((pts) => pts !== 17)
      .map((pts) => ({ pts, content: pts < 6 ? first : second, keyframe: pts === 11 }));
    const streams = [];
    for (const inlet of [codecWith({}), new GatheredRepeats(codecWith({}))]) {
      const packets = [];
      for (const input of inputs) packets.push(...await inlet.encode(input));
      streams.push([...packets, ...await inlet.flush()]);
      await inlet.close();
    }
    assert.equal(streams[0].length, 26);
    assert.deepEqual(streams[1], streams[0]);
  });
}

Deno.test("repeats wait for 80 ms at most, and a new picture not at all", async () => {
  const [first, second] = [picture(20), picture(150)];
  const pictures = [first, first, first, first, first, second];
  assert.deepEqual(await packetCounts(30, pictures), [1, 0, 0, 3, 0, 2]);
  assert.deepEqual(await packetCounts(10, pictures), [1, 1, 1, 1, 1, 1]);
});

Deno.test("a picture is kept while its repeats wait, and given back on closing", async () => {
  await loadShim(true);
  let recycled = 0;
  const content = picture(20, () => recycled++);
  const gathered = new GatheredRepeats(codecWith({ tune: "zerolatency" }));
  for (const pts of range(0, 5)) await gathered.encode({ pts, content });
  content.release();
  assert.equal(recycled, 0);
  await gathered.close();
  assert.equal(recycled, 1);
});
