import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { Encoder } from "../../../mod.ts";
import { claimFile } from "../../../src/media/mux/claim_file.ts";
import { CONTAINERS } from "../../../src/media/mux/containers.ts";
import { MediaFile } from "../../../src/media/mux/media_file.ts";
import { box, findBox, uint32, uint64 } from "../../../src/media/mux/mp4_box.ts";
import { SampleTable } from "../../../src/media/mux/mp4_sample_table.ts";
import { countingShow } from "../../support/counting_show.ts";
import { counted, frameNumbers } from "../../support/counting_studio.ts";
import { inspect } from "../../support/inspect_media.ts";
import { scratch } from "../../support/scratch.ts";
import { Take } from "../../support/take.ts";

Deno.test("an MP4 of a week has its length, which 32 bits do not hold", async () => {
  await using _show = await countingShow();
  using encoder = Encoder.video("obs_x264", "video", { preset: "ultrafast" });
  const { packets, tap } = await Take.of(encoder, 5600);
  const hour = 30 * 3600;
  const parameters = { ...tap.parameters, frameRate: { num: 1, den: 3600 } };
  const target = { container: CONTAINERS.mp4, timeout: 60_000 };
  const file = new MediaFile(claimFile(scratch("a.mp4"), false), [{ index: 0, parameters }], target, 0);
  for (const packet of packets) file.muxer.send({ ...packet, pts: packet.pts * hour, duration: hour });
  assert.equal(await file.finish(), undefined);
  const { format, video } = await inspect(file.file.path);
  assert.deepEqual([format.duration, video.duration].map(Number), [604800, 604800]);
  assert.deepEqual(await frameNumbers(file.file.path), counted(0, 168));
});

Deno.test("samples past 4 GiB get offsets of 64 bits", () => {
  const table = new SampleTable();
  const fragment = Buffer.concat([
    box("tfhd", uint32([0x38, 1, 512, 100, 0])),
    box("trun", uint32([1, 3, 64])),
  ]);
  for (const position of [1000, 5e9]) table.addFragment(fragment, position);
  const boxes = Buffer.concat(table.toBoxes());
  assert.deepEqual(findBox(boxes, "co64"), Buffer.concat([uint32([0, 2]), uint64([1064, 5e9 + 64])]));
  assert.deepEqual(findBox(boxes, "stts"), uint32([0, 1, 6, 512]));
});
