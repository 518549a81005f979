import assert from "node:assert/strict";
import { asFile, FFmpegProcess, runFFmpeg } from "../../src/media/ffmpeg.ts";

/** What ffprobe says of a file: `format`, `chapters`, and `streams`, each with its `packets` and their hashes. */
export async function inspect(path) {
  const shown = [
    "-show_format",
    "-show_streams",
    "-show_chapters",
    "-show_packets",
    "-show_data_hash",
    "crc32",
  ];
  const json = await runFFmpeg("ffprobe", [...shown, "-of", "json", asFile(path)]);
  const { format, streams, chapters, packets = [] } = JSON.parse(new TextDecoder().decode(json));
  for (const stream of streams) stream.packets = packets.filter((each) => each.stream_index === stream.index);
  const ofKind = (kind) => streams.filter(({ codec_type }) => codec_type === kind);
  return {
    format,
    streams,
    video: ofKind("video")[0],
    audio: ofKind("audio"),
    chapters: chapters.map(({ start_time, tags }) => [Number(start_time), tags.title]),
  };
}

/** The range that a file's first picture states. FFmpeg 7.1 does not tell that of ProRes with the stream. */
export async function rangeOfFrames(path) {
  const shown = ["-select_streams", "v", "-show_entries", "frame=color_range", "-of", "json", asFile(path)];
  return JSON.parse(new TextDecoder().decode(await runFFmpeg("ffprobe", shown))).frames[0].color_range;
}

/** How many pictures a file has so far: 0 while it cannot be read. */
export const framesIn = (path) => inspect(path).then(({ video }) => video.packets.length).catch(() => 0);

/** Decodes a file, and fails on any complaint. Gives the luma of each frame near its top left corner. */
export async function lumas(path) {
  const pixels = await decode(
    path,
    "-map 0:v -fps_mode passthrough -vf crop=2:2:4:4,format=yuv420p -f rawvideo",
  );
  return pixels.filter((_, i) => i % 6 === 0);
}

/** Decodes an audio track, and fails on any complaint. Gives its first channel. */
export async function samples(path, track = 0) {
  return new Float32Array((await decode(path, `-map 0:a:${track} -af pan=mono|c0=c0 -f f32le`)).buffer);
}

async function decode(path, how) {
  await using process = new FFmpegProcess("ffmpeg", ["-i", asFile(path), ...how.split(" "), "-"]);
  const [bytes, exit] = await Promise.all([new Response(process.stdout).bytes(), process.exited]);
  assert.deepEqual(exit, { success: true, errors: "" });
  return bytes;
}
