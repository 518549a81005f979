import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { FFmpegProcess, runFFmpeg } from "../../../src/media/ffmpeg.ts";
import { SRGB } from "../../../src/media/frame.ts";
import { FramePool } from "../../../src/media/frame_pool.ts";
import { NUT_OUTPUT_ARGUMENTS, NutReader } from "../../../src/media/nut/reader.ts";
import { NutError } from "../../../src/media/nut/syntax.ts";
import { NUT_VIDEO_FORMATS } from "../../../src/media/nut/tags.ts";
import { NutWriter } from "../../../src/media/nut/writer.ts";
import { pixelLayout } from "../../../src/media/pixel_layout.ts";
import { VIDEO_FORMAT_I420, VIDEO_FORMAT_P010 } from "../../../src/media/video_format.ts";

const words = (text) => text.split(" ");
const ffmpeg = (text, input?) => runFFmpeg("ffmpeg", words(text), { input });
const PIPE = NUT_OUTPUT_ARGUMENTS.join(" ");

async function readAll(...chunks) {
  await using reader = await NutReader.open(ReadableStream.from(chunks));
  return { streams: reader.streams, packets: await Array.fromAsync(reader) };
}

function writeAll({ streams, packets }) {
  const writer = new NutWriter(streams.map((stream) => ({ ...stream, tag: undefined })));
  const parts = packets.flatMap((packet) => [writer.packetHeader(packet), packet.data]);
  return new Uint8Array(Buffer.concat([writer.header, ...parts]));
}

async function decodedHashes(input) {
  const text = new TextDecoder().decode(await ffmpeg("-i - -map 0 -f framemd5 -", input));
  return text.match(/^\d.*/gm).map((line) => line.replace(/,.*,/, "")).sort();
}

function seeded(seed) {
  return (below) => Math.floor((seed = seed * 48271 % 2147483647) / 2147483647 * below);
}

Deno.test("packets of every codec survive reading and writing", async () => {
  const video = {
    h264: "libx264 -bf:0 2",
    hevc: "libx265 -x265-params log-level=none",
    av1: "libaom-av1 -cpu-used:2 8",
    vp9: "libvpx-vp9",
    prores: "prores_ks",
  };
  const audio = { aac: "aac", opus: "libopus", flac: "flac", pcm_s16le: "", pcm_s24le: "", pcm_f32le: "" };
  const maps = Object.entries({ ...video, ...audio })
    .map(([codec, encoder], i) => `-map ${codec in video ? 0 : 1} -c:${i} ${encoder || codec}`).join(" ");
  const inputs = "-f lavfi -i testsrc2=s=64x64:r=30:d=0.4 -f lavfi -i sine=r=48000:d=0.4";
  const original = await ffmpeg(`${inputs} ${maps} -f nut -`);
  const content = await readAll(original);
  assert.deepEqual(content.streams.map(({ codec }) => codec), Object.keys({ ...video, ...audio }));
  const times = content.packets.filter(({ stream }) => stream === 0).map(({ pts }) => pts);
  assert.equal(times.length, 12);
  assert.notDeepEqual(times, times.toSorted((a, b) => a - b), "there are B-frames");
  assert.deepEqual(await decodedHashes(writeAll(content)), await decodedHashes(original));
});

Deno.test("the side data of FFmpeg's pipe mode is no part of a packet", async () => {
  const encode = "-f lavfi -i sine=r=48000:d=0.3 -map 0 -map 0 -c:0 libopus -c:1 flac";
  const [plain, piped] = await Promise.all([ffmpeg(`${encode} -f nut -`), ffmpeg(`${encode} ${PIPE} -`)]);
  assert.deepEqual((await readAll(piped)).packets, (await readAll(plain)).packets);
});

Deno.test("raw frames of odd sizes keep their pixel format both ways", async () => {
  const maps = NUT_VIDEO_FORMATS.map((format, i) => `-map 0 -pix_fmt:${i} ${pixelLayout(format).ffmpeg}`);
  const original = await ffmpeg(`-f lavfi -i testsrc=s=33x17:d=0.08 ${maps.join(" ")} -c rawvideo ${PIPE} -`);
  const content = await readAll(original);
  assert.deepEqual(content.streams.map(({ format }) => format), NUT_VIDEO_FORMATS);
  for (const { stream, size } of content.packets) {
    const { data } = new FramePool().take({ ...content.streams[stream], color: SRGB });
    assert.equal(size, data.reduce((sum, plane) => sum + plane.length, 0));
  }
  assert.deepEqual(await decodedHashes(writeAll(content)), await decodedHashes(original));
});

Deno.test("a pixel format that NUT cannot name is refused", () => {
  const stream = { type: "video", codec: "rawvideo", width: 2, height: 2, timeBase: [1, 30] };
  assert.throws(() => new NutWriter([{ ...stream, format: VIDEO_FORMAT_P010 }]), /raw P010 video/);
});

Deno.test("large frames are read from a pipe into the caller's planes, or skipped", async () => {
  const source = "-f lavfi -i testsrc2=s=1920x1080:r=30:d=0.1 -pix_fmt yuv420p";
  await using process = new FFmpegProcess("ffmpeg", words(`${source} -c rawvideo ${PIPE} -`));
  await using reader = await NutReader.open(process.stdout);
  const frame = new FramePool().take({ format: VIDEO_FORMAT_I420, width: 1920, height: 1080, color: SRGB });
  await reader.next();
  const { size } = await reader.next();
  await reader.readInto(...frame.data);
  assert.ok(
    Buffer.concat(frame.data).equals((await ffmpeg(`${source} -f rawvideo -`)).subarray(size, 2 * size)),
  );
  assert.ok(await reader.next());
  assert.equal(await reader.next(), undefined);
});

Deno.test("random packets come back the same, however the stream is cut into chunks", async () => {
  const random = seeded(7);
  const bytes = (length) => Uint8Array.from({ length }, () => random(256));
  const stream = { type: "audio", codec: "aac", sampleRate: 48000, channels: 2, timeBase: [2, 96000] };
  for (let round = 0; round < 30; round++) {
    const streams = [{ ...stream, extraData: bytes(random(6000)) }, stream];
    const packets = Array.from({ length: 20 }, (_, i) => {
      const data = bytes(random(2) ? random(3) : random(6000));
      const pts = i === 0 ? -1024 : random(2 ** random(50));
      return { stream: random(2), pts, keyframe: !random(2), size: data.length, data };
    });
    const [file, chunks] = [writeAll({ streams, packets }), []];
    for (let at = 0; at < file.length;) chunks.push(file.subarray(at, at += random(random(2) ? 4 : 3000)));
    const read = await readAll(...chunks);
    assert.deepEqual(read.packets, packets);
    assert.deepEqual(read.streams[0].extraData, streams[0].extraData);
  }
});

Deno.test("a damaged stream gives packets or a NutError, and nothing else", async () => {
  const original = await ffmpeg("-f lavfi -i sine=d=0.3 -b:a 16k -c aac -f nut -");
  const random = seeded(11);
  let refused = 0;
  for (let round = 0; round < 1500; round++) {
    const file = original.slice(0, random(4) ? undefined : random(original.length));
    for (let flips = random(4); flips > 0; flips--) file[random(file.length)] = random(256);
    await readAll(file).catch((thrown) => {
      assert.ok(thrown instanceof NutError, thrown.stack);
      refused++;
    });
  }
  assert.ok(refused > 300);
});
