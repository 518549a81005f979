import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { OBS_OUTPUT_BAD_PATH, OBS_OUTPUT_UNSUPPORTED } from "../../mod.ts";
import { core } from "../../src/core/running.ts";
import { boxesIn } from "../../src/media/mux/mp4_box.ts";
import { sampleAt } from "../support/counting_show.ts";
import { counted, countingStudio, frameNumbers } from "../support/counting_studio.ts";
import { inspect, rangeOfFrames, samples } from "../support/inspect_media.ts";
import { logged } from "../support/logged.ts";
import { scratch } from "../support/scratch.ts";

const PCM = { codec: "pcm_f32le" };
const sound = (first, count) => Float32Array.from({ length: count }, (_, i) => sampleAt(first + i));

/** How far, at most, decoded sound is from the show's, past its first 50 ms. */
const deviation = (heard, first) =>
  heard.subarray(2400, 24000).reduce(
    (most, value, i) => Math.max(most, Math.abs(value - sampleAt(first + 2400 + i))),
    0,
  );

Deno.test("2 s are exactly 60 frames and 96000 samples, from the call on", async () => {
  await using studio = await countingStudio();
  await studio.sleep(100);
  const recording = await studio.record(scratch("a.mkv"), { audio: PCM });
  await studio.sleep(2000);
  await recording.stop();
  assert.equal(Math.round(studio.time), 2100);
  assert.deepEqual(await frameNumbers(recording.path), counted(3, 60));
  assert.deepEqual(await samples(recording.path), sound(4800, 96000));
  const { seconds, frames, bytes } = recording.statistics;
  assert.deepEqual([seconds, frames], [2, 60]);
  assert.ok(Math.abs(bytes / Deno.statSync(recording.path).size - 1) < 0.02);
  assert.deepEqual([[...core().outputs], recording.active], [[], false]);
});

Deno.test("each container gets codecs that fit, and holds every frame in sync with its sound", async () => {
  await using studio = await countingStudio();
  const cases = [
    ["mkv", "h264 aac"],
    ["mp4", "h264 aac"],
    ["mov", "h264 aac"],
    ["ts", "h264 aac"],
    ["flv", "h264 aac"],
    ["webm", "vp9 opus"],
    ["mp4", "hevc flac", { video: { codec: "hevc" }, audio: { codec: "flac" } }],
    ["mp4", "av1 opus", { video: { encoder: "ffmpeg_aom_av1" }, audio: { codec: "opus" } }],
    ["mov", "prores pcm_s24le", { video: { codec: "prores" }, audio: { codec: "pcm_s24le" } }],
    ["mkv", "prores pcm_s16le", { video: { codec: "prores" }, audio: { codec: "pcm_s16le" } }],
  ];
  const recordings = await Promise.all(
    cases.map(([type, , options]) => studio.record(scratch(`a.${type}`), options)),
  );
  await studio.sleep(1000);
  await Promise.all(recordings.map((recording) => recording.stop()));
  for (const [i, { path }] of recordings.entries()) {
    const [{ streams, video, audio }, numbers, heard] = await Promise.all([
      inspect(path),
      frameNumbers(path),
      samples(path),
    ]);
    assert.equal(streams.map(({ codec_name }) => codec_name).join(" "), cases[i][1]);
    assert.deepEqual(numbers, counted(0, 30), path);
    assert.deepEqual(
      [video.r_frame_rate, video.color_space, video.color_range ?? await rangeOfFrames(path)],
      ["30/1", "bt709", "tv"],
      path,
    );
    // These two cannot mark the lead-in of AAC, and so begin their sound that much earlier.
    const lead = /ts|flv/.test(cases[i][0]) ? 1024 : 0;
    assert.ok(Math.abs(video.start_time - audio[0].start_time - lead / 48000) < 0.008, path);
    assert.ok(deviation(heard, -lead) < 0.1, path);
  }
});

Deno.test("audio-only files have their length", async () => {
  await using studio = await countingStudio();
  const types = ["wav", "flac", "m4a", "mka", "opus", "ogg", "aac"];
  const recordings = await Promise.all(types.map((type) => studio.record(scratch(`a.${type}`))));
  await studio.sleep(1000);
  await Promise.all(recordings.map((recording) => recording.stop()));
  for (const { path } of recordings) {
    const [{ video, format }, heard] = await Promise.all([inspect(path), samples(path)]);
    const bare = path.endsWith(".aac");
    assert.equal(video, undefined);
    assert.ok(bare || Math.abs(format.duration - 1) < 0.025, `${path} lasts ${format.duration}`);
    assert.ok(deviation(heard, bare ? -1024 : 0) < 0.1, path);
  }
});

Deno.test("a finished MP4 is an ordinary one, of the exact length", async () => {
  await using studio = await countingStudio({ fps: [30000, 1001] });
  const recording = await studio.record(scratch("a.mp4"));
  await studio.sleep(2002);
  await recording.stop();
  const file = Buffer.from(Deno.readFileSync(recording.path));
  const data = file.readUInt32BE(0);
  assert.equal(file.toString("latin1", data + 4, data + 8), "mdat");
  const [movie, ...rest] = boxesIn(file.subarray(data + Number(file.readBigUInt64BE(data + 8))));
  assert.deepEqual([movie.type, rest], ["moov", []]);
  assert.deepEqual(boxesIn(movie.body).map(({ type }) => type), ["mvhd", "trak", "trak", "udta"]);
  const { streams, video } = await inspect(recording.path);
  assert.deepEqual(
    streams.map((each) => [each.start_time, each.duration]),
    Array(2).fill(["0.000000", "2.002000"]),
  );
  assert.deepEqual([video.nb_frames, video.avg_frame_rate], ["60", "30000/1001"]);
  assert.equal(video.packets.filter(({ flags }) => flags[0] === "K").length, 1);
});

Deno.test("six tracks hold their own mixes", async () => {
  await using studio = await countingStudio();
  studio.find("counter").audio.mixers = 0b100101;
  const options = { tracks: [5, 4, 3, 2, 1, 0], video: false };
  const recordings = await Promise.all(
    ["mkv", "mp4"].map((type) => studio.record(scratch(`a.${type}`), options)),
  );
  await studio.sleep(300);
  for (const recording of recordings) {
    await recording.stop();
    const tracks = await Promise.all(options.tracks.map((_, track) => samples(recording.path, track)));
    assert.deepEqual(tracks.map((track) => track.some((value) => value > 0.2)), [
      true,
      false,
      false,
      true,
      false,
      true,
    ]);
  }
});

Deno.test("a paused stretch is left out, and chapters count without it", async () => {
  await using studio = await countingStudio();
  const all = await Promise.all(
    ["mov", "mkv"].map((type) => studio.record(scratch(`a.${type}`), { audio: PCM })),
  );
  for (const each of all) each.chapter("Opening");
  await studio.sleep(500);
  for (const each of all) each.pause();
  await studio.sleep(1000);
  for (const each of all) each.resume();
  await studio.sleep(200);
  for (const each of all) each.chapter('Q&A: "問題" =;#');
  await studio.sleep(300);
  for (const each of all) {
    await each.stop();
    assert.deepEqual(await frameNumbers(each.path), [...counted(0, 15), ...counted(45, 15)]);
    assert.deepEqual([...await samples(each.path)], [...sound(0, 24000), ...sound(72000, 24000)]);
    assert.deepEqual((await inspect(each.path)).chapters, [[0, "Opening"], [0.7, 'Q&A: "問題" =;#']]);
    assert.throws(() => each.chapter("Late"), /it has stopped/);
  }
});

Deno.test("parts split by time, size or request begin on keyframes, and hold each frame and sample once", async () => {
  await using studio = await countingStudio({ busy: true });
  const record = (name, options) => studio.record(scratch(name), { audio: PCM, ...options });
  const byTime = await record("time.mov", { split: { seconds: 0.7 } });
  const bySize = await record("size.mkv", { split: { megabytes: 0.3 }, video: { keyframeSeconds: 0.5 } });
  const byRequest = await record("request.mkv");
  await studio.sleep(400);
  byRequest.split();
  await studio.sleep(100);
  byRequest.chapter("In the second part");
  await studio.sleep(1500);
  await Promise.all([byTime.stop(), bySize.stop(), byRequest.stop()]);
  for (const [{ paths }, lengths] of [[byTime, [21, 21, 18]], [bySize, [30, 30]], [byRequest, [12, 48]]]) {
    const numbers = await Promise.all(paths.map(frameNumbers));
    assert.deepEqual(numbers.map(({ length }) => length), lengths);
    assert.deepEqual(numbers.flat(), counted(0, 60));
    const heard = await Promise.all(paths.map((path) => samples(path)));
    assert.deepEqual(Float32Array.from(heard.flatMap((part) => [...part])), sound(0, 96000));
  }
  assert.deepEqual(byTime.paths.map((path) => basename(path)), ["time.mov", "time (2).mov", "time (3).mov"]);
  assert.deepEqual((await inspect(byRequest.path)).chapters, [[0.1, "In the second part"]]);
});

Deno.test("an existing file is kept unless overwriting is asked for", async () => {
  await using studio = await countingStudio();
  const [kept, replaced] = [scratch("a.mkv"), scratch("a.mkv")];
  for (const path of [kept, replaced]) Deno.writeTextFileSync(path, "precious");
  const all = [
    await studio.record(kept),
    await studio.record(kept),
    await studio.record(replaced, { overwrite: true }),
  ];
  assert.deepEqual(all.map(({ path }) => basename(path)), ["a (2).mkv", "a (3).mkv", "a.mkv"]);
  await studio.sleep(100);
  await studio.close();
  assert.equal(Deno.readTextFileSync(kept), "precious");
  for (const { path } of all) assert.deepEqual(await frameNumbers(path), counted(0, 3));
});

Deno.test("a missing folder is made, and a name is only a name", async () => {
  await using studio = await countingStudio();
  const [folder, before] = [scratch(), Deno.cwd()];
  const names = ["-y 100% %d.mp4", "pipe:1.mkv", "new/講義 a:b/'$(x)'.ts"];
  Deno.chdir(folder);
  const starting = Promise.all(names.map((name) => studio.record(name)));
  Deno.chdir(before);
  await starting;
  await studio.sleep(100);
  await studio.close();
  for (const name of names) assert.deepEqual(await frameNumbers(join(folder, name)), counted(0, 3));
});

Deno.test("a pattern names the file", async () => {
  await using studio = await countingStudio();
  const options = { pattern: true, video: { size: { width: 64, height: 36 } } };
  const { path } = await studio.record(scratch("%CCYY %CRES %ORES %FPS %VF 100%%.mkv"), options);
  assert.match(basename(path), /^\d{4} 128x72 64x36 30 NV12 100%\.mkv$/);
});

Deno.test("what cannot be recorded is refused with one message, and leaves nothing", async () => {
  await using studio = await countingStudio();
  using log = logged();
  const file = scratch("file");
  Deno.writeTextFileSync(file, "");
  const path = (name) => join(dirname(file), name);
  await assert.rejects(studio.record(`${file}/a.mkv`), {
    code: OBS_OUTPUT_BAD_PATH,
    message: /the folder ".*file" cannot be made/,
  });
  for (const address of ["rtmp://a.invalid/live/a.flv", "file://a.invalid/a.mkv"]) {
    await assert.rejects(studio.record(address), /it is an address; give a file's path/);
  }
  await assert.rejects(studio.record(path("a.mvk")), /the extension "mvk" is unknown: use one of mkv/);
  await assert.rejects(studio.record(path("a.webm"), { video: { codec: "h264" } }), {
    code: OBS_OUTPUT_UNSUPPORTED,
    message: /WebM cannot hold h264, only vp9, av1/,
  });
  await assert.rejects(studio.record(path("a.flv"), { tracks: [0, 1] }), /FLV holds one audio track, not 2/);
  await assert.rejects(
    studio.record(path("a.mkv"), { video: false, audio: false }),
    /it has no video encoder/,
  );
  await assert.rejects(studio.record(path("a.mkv"), { video: { bitrate: -1 } }), /its bitrate is -1/);
  assert.deepEqual(readdirSync(dirname(file)), ["file"]);
  Deno.env.set("SHOWRUNNER_FFMPEG", path("absent"));
  try {
    await assert.rejects(studio.record(path("a.mkv")), /was not found; install FFmpeg/);
  } finally {
    Deno.env.delete("SHOWRUNNER_FFMPEG");
  }
  assert.deepEqual([log.lines, readdirSync(dirname(file)), [...core().outputs]], [[], ["file"], []]);
  await assert.rejects(
    studio.record(path("a.mkv"), { video: { settings: { preset: "warp" } } }),
    /x264|preset/,
  );
  assert.deepEqual(readdirSync(dirname(file)), ["file"]);
});

Deno.test("a recording without a frame leaves no file", async () => {
  await using studio = await countingStudio();
  using log = logged();
  const recording = await studio.record(scratch("a.mp4"));
  await recording.stop();
  assert.equal(existsSync(recording.path), false);
  assert.match(log.lines.join(), /ended before its first frame/);
});

Deno.test("a recording from standby begins with the seconds before it was asked for, without a seam", async () => {
  await using studio = await countingStudio();
  const path = scratch("a.mov");
  const standby = await studio.standBy(path, { seconds: 1, audio: PCM });
  await studio.sleep(3000);
  assert.equal(existsSync(path), false);
  const recording = standby.record();
  recording.chapter("Asked for");
  await studio.sleep(500);
  await recording.stop();
  assert.deepEqual(await frameNumbers(recording.path), counted(60, 45));
  assert.deepEqual((await samples(path)).slice(-48000), sound(120000, 48000));
  assert.deepEqual((await inspect(path)).chapters, [[1, "Asked for"]]);
});
