import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { runFFmpeg } from "../../../src/media/ffmpeg.ts";
import { pixelLayout } from "../../../src/media/pixel_layout.ts";
import { probeMedia } from "../../../src/media/probe_media.ts";
import { clip } from "../../support/clips.ts";
import { play, testBothDecoders } from "../../support/playback.ts";

const pattern = (size) => `-f lavfi -i testsrc=${size} -frames:v 2`;
const first = async (path, options) => (await play(path, { steps: 1, ...options })).frames[0];

/** Compares a frame with what FFmpeg makes of the file by default. */
async function assertAsFFmpegShows(frame, path) {
  const args = [
    "-i",
    path,
    "-frames:v",
    "1",
    "-pix_fmt",
    pixelLayout(frame.format).ffmpeg,
    "-f",
    "rawvideo",
    "-",
  ];
  assert(Buffer.concat(frame.data).equals(await runFFmpeg("ffmpeg", args)), "the pixels differ");
}

testBothDecoders("a rotated clip comes upright", async () => {
  const flat = await clip("flat.mp4", `${pattern("96x54")} -pix_fmt yuv420p`);
  for (const [degrees, size] of [[90, [54, 96]], [180, [96, 54]], [270, [54, 96]]]) {
    const path = await clip("turned.mp4", "-i $1 -c copy -movflags faststart", flat);
    await setRotation(path, degrees);
    const [frame, { video }] = await Promise.all([first(path), probeMedia(path)]);
    assert.deepEqual([frame.width, frame.height, video.width, video.height], [...size, ...size]);
    await assertAsFFmpegShows(frame, path);
  }
});

/** Writes the track's matrix itself, as FFmpeg's options for that differ from version to version. */
async function setRotation(path, degrees) {
  const bytes = await Deno.readFile(path);
  const matrix = new DataView(bytes.buffer, new TextDecoder("latin1").decode(bytes).indexOf("tkhd") + 44);
  const [cos, sin] = [Math.cos, Math.sin].map((of) => 65536 * Math.round(of(degrees * Math.PI / 180)));
  [cos, sin, 0, -sin, cos].forEach((value, i) => matrix.setInt32(4 * i, value));
  await Deno.writeFile(path, bytes);
}

testBothDecoders("non-square pixels come at their display size", async () => {
  const path = await clip("wide.mkv", `${pattern("72x54")} -vf setsar=4/3 -pix_fmt yuv420p`);
  const [frame, { video }] = await Promise.all([first(path), probeMedia(path)]);
  assert.deepEqual([frame.width, frame.height, video.width, video.height], [96, 54, 96, 54]);
  const nearly = await clip("nearly.mkv", `${pattern("64x36")} -vf scale=854:480 -pix_fmt yuv420p`);
  assert.deepEqual([(await first(nearly)).width, (await probeMedia(nearly)).video.width], [854, 854]);
});

testBothDecoders("awkward sizes keep every pixel", async () => {
  for (const size of ["854x480", "321x241"]) {
    const path = await clip("awkward.mkv", `${pattern(size)} -pix_fmt yuv420p -c:v ffv1`);
    const frame = await first(path);
    assert.equal(`${frame.width}x${frame.height}`, size);
    await assertAsFFmpegShows(frame, path);
  }
});

const HDR = "-pix_fmt yuv420p10le -vf setparams=colorspace=bt2020nc:color_primaries=bt2020:color_trc";
const COLORS = [
  ["64x36", "-pix_fmt yuv420p", "I420 601 partial srgb"],
  ["1280x720", "-pix_fmt yuv420p", "I420 709 partial srgb"],
  ["1280x720", "-pix_fmt yuv420p -colorspace smpte170m", "I420 601 partial srgb"],
  [
    "64x36",
    "-pix_fmt yuv422p -colorspace bt709 -color_primaries bt709 -color_trc bt709",
    "I422 709 partial srgb",
  ],
  ["64x36", "-pix_fmt yuvj420p -colorspace bt709", "I420 709 full srgb"],
  ["64x36", "-pix_fmt yuv420p -color_range pc -c:v ffv1", "I420 601 full srgb"],
  ["64x36", `${HDR}=smpte2084`, "I010 2020 partial pq"],
  ["64x36", `${HDR}=arib-std-b67`, "I010 2020 partial hlg"],
  ["64x36", "-pix_fmt yuv444p10le -colorspace bt709", "I412 709 partial srgb"],
  ["64x36", "-pix_fmt rgba -c:v png", "RGBA 709 full srgb"],
];
let colored;
testBothDecoders("frames keep their format and say what their colours mean", async () => {
  colored ??= await Promise.all(
    COLORS.map(([size, recipe]) => clip("color.mkv", `${pattern(size)} ${recipe}`)),
  );
  for (const [i, [, recipe, expected]] of COLORS.entries()) {
    const { format, color } = await first(colored[i]);
    const range = color.fullRange ? "full" : "partial";
    assert.equal(`${pixelLayout(format).name} ${color.matrix} ${range} ${color.transfer}`, expected, recipe);
  }
  assert.equal((await first(colored[0], { fullRange: true })).color.fullRange, true);
});

testBothDecoders("white stays white where full-range video has to be scaled", async () => {
  for (const format of ["yuvj420p", "yuv420p -color_range pc -c:v ffv1"]) {
    const white = "-f lavfi -i color=white:64x36,format=yuvj420p,setsar=2 -frames:v 1 -vf scale=out_range=pc";
    const { data, color } = await first(await clip("white.mkv", `${white} -pix_fmt ${format}`));
    assert.equal(data[0][0], color.fullRange ? 255 : 235, format);
  }
});

testBothDecoders("alpha survives in VP9, ProRes and QuickTime Animation", async () => {
  const half = "-f lavfi -i color=red@0.5:64x36,format=rgba -frames:v 2";
  for (
    const [name, codec] of [["a.webm", "libvpx-vp9 -pix_fmt yuva420p"], ["a.mov", "prores_ks"], [
      "a.mov",
      "qtrle",
    ]]
  ) {
    const { format, data } = await first(await clip(name, `${half} -c:v ${codec}`));
    const { rgb, depth } = pixelLayout(format);
    const alpha = rgb ? data[0][3] : depth > 8 ? (data[3][0] + 256 * data[3][1]) / 16 : data[3][0];
    assert(Math.abs(alpha - 127) < 3, `${codec} gives ${alpha}`);
  }
});

testBothDecoders("asking for hardware decoding gives the picture on any machine", async () => {
  const path = await clip("plain.mp4", `${pattern("128x72")} -pix_fmt yuv420p`);
  assert.deepEqual((await first(path, { hardware: true })).data[0], (await first(path)).data[0]);
});
