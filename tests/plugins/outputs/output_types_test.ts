import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { createSocket } from "node:dgram";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import * as obs from "../../../mod.ts";
import { claimFile, claimNextFile } from "../../../src/media/mux/claim_file.ts";
import { expandPattern } from "../../../src/media/mux/file_name_pattern.ts";
import { serverOf } from "../../../src/plugins/outputs/network_session.ts";
import { stallTimeout } from "../../../src/plugins/outputs/session_output.ts";
import { freePort } from "../../support/camera.ts";
import { counted, countingStudio, frameNumbers } from "../../support/counting_studio.ts";
import { encodedOutput } from "../../support/encoded_output.ts";
import { inspect, samples } from "../../support/inspect_media.ts";
import { logged } from "../../support/logged.ts";
import { scratch } from "../../support/scratch.ts";
import { until } from "../../support/until.ts";

async function run(studio, output, ms) {
  output.start();
  await studio.sleep(ms);
  assert.deepEqual(await output.stop(), { code: 0, last_error: null });
}

Deno.test("mp4_output and flv_output write their container under any name", async () => {
  await using studio = await countingStudio();
  for (const [id, format, first] of [["mp4_output", /mp4/, 0], ["flv_output", /flv/, 9]]) {
    const path = scratch("take.part");
    using output = encodedOutput(id, { path });
    await run(studio, output, 300);
    assert.match((await inspect(path)).format.format_name, format);
    assert.deepEqual(await frameNumbers(path), counted(first, 9));
  }
});

Deno.test("OBS's settings name the parts of a split, and reach the muxer", async () => {
  await using studio = await countingStudio();
  const directory = scratch();
  const naming = { directory, format: "part %ORES", extension: "mp4", allow_spaces: false };
  const path = join(directory, "first.mp4");
  using output = encodedOutput("ffmpeg_muxer", {
    path,
    ...naming,
    max_time_sec: 1,
    muxer_settings: "brand=mp42",
  });
  const changed = output.once("file_changed");
  await run(studio, output, 1500);
  const { next_file } = await changed;
  assert.equal(basename(next_file), "part_128x72.mp4");
  assert.equal(output.procedures.call("get_last_file").string("path"), next_file);
  assert.deepEqual(await frameNumbers(next_file), counted(30, 15));
  assert.equal((await inspect(next_file)).format.tags.major_brand, "mp42");
});

Deno.test("null_output counts what it discards", async () => {
  await using studio = await countingStudio();
  using output = encodedOutput("null_output");
  await run(studio, output, 1000);
  assert.equal(output.statistics.frames, 30);
  assert.ok(output.statistics.bytes > 30_000);
});

Deno.test("ffmpeg_output encodes with any of FFmpeg's encoders", async () => {
  await using studio = await countingStudio();
  const url = scratch("a.avi");
  const settings = {
    url,
    video_encoder: "ffv1",
    audio_encoder: "pcm_s16le",
    scale_width: 64,
    scale_height: 36,
  };
  using output = new obs.Output("ffmpeg_output", "raw", settings);
  output.media.mixers = 0b11;
  await run(studio, output, 1000);
  const { video, audio } = await inspect(url);
  assert.deepEqual([video.codec_name, video.width, audio.length], ["ffv1", 64, 2]);
  assert.deepEqual(await frameNumbers(url), counted(0, 30));
  assert.equal((await samples(url)).length, 48000);
  assert.equal(output.statistics.bytes, Deno.statSync(url).size);

  output.update({ url: url.replace("avi", "wav"), video_encoder: "none" });
  output.media.mixers = 1;
  await run(studio, output, 500);
  assert.equal((await samples(url.replace("avi", "wav"))).length, 24000);

  using _log = logged();
  output.update({ audio_encoder: "kazoo" });
  output.start();
  await studio.sleep(500);
  assert.match((await output.stop()).last_error, /Unknown encoder 'kazoo'/);
});

Deno.test("MPEG-TS goes over UDP in whole packets, and needs no service", async () => {
  const [socket, datagrams] = [createSocket("udp4"), []];
  socket.on("message", (datagram) => datagrams.push(datagram));
  await new Promise((resolve) => socket.bind(0, "127.0.0.1", resolve));
  await using studio = await countingStudio({ clock: "realtime" });
  using output = encodedOutput("ffmpeg_mpegts_muxer", { path: `udp://127.0.0.1:${socket.address().port}` });
  await run(studio, output, 500);
  const path = scratch("a.ts");
  await until(async () => {
    Deno.writeFileSync(path, Buffer.concat(datagrams));
    // Until all datagrams have been read, the last picture may be torn.
    return (await frameNumbers(path).catch(() => [])).length > 10;
  });
  await new Promise((resolve) => socket.close(resolve));
  assert.ok(datagrams.every(({ length }) => length % 188 === 0 && length <= 1316));
});

Deno.test("the services tell how to connect", async () => {
  await using _studio = await countingStudio();
  using _log = logged();
  using custom = new obs.Service("rtmp_custom", "custom", {
    server: " srt://127.0.0.1:9 ",
    password: "unused",
  });
  assert.deepEqual([custom.protocol, custom.outputType], ["SRT", "ffmpeg_mpegts_muxer"]);
  assert.deepEqual([custom.connectInfo.url, custom.connectInfo.passphrase], ["srt://127.0.0.1:9", ""]);

  using platform = new obs.Service("rtmp_common", "platform", { server: "auto", key: "some-key" });
  using output = encodedOutput("rtmp_output");
  output.service = platform;
  assert.throws(() => output.start(), /service "platform" lacks its server or its key/);
  platform.update({ server: `rtmp://127.0.0.1:${freePort()}` });
  assert.throws(() => output.start(), {
    code: obs.OBS_OUTPUT_BAD_PATH,
    message: /rtmp:\/\/host\/application/,
  });
  const video = obs.Settings.from({ rate_control: "CRF" });
  platform.applyEncoderSettings(video, null);
  assert.deepEqual(video.toObject(), { rate_control: "CBR", keyint_sec: 2 });
});

Deno.test("name patterns have both of OBS's sets of specifiers", () => {
  const date = new Date(2027, 2, 7, 15, 4, 9);
  assert.equal(expandPattern("%CCYY-%MM-%DD %hh-%mm-%ss %YY", date), "2027-03-07 15-04-09 27");
  assert.equal(
    expandPattern("%Y%m%d %H%M%S %I%p %a %A %b %B", date),
    "20270307 150409 03PM Sun Sunday Mar March",
  );
  assert.equal(expandPattern("%%d %q %s", date), `%d %q ${date.getTime() / 1000}`);
  assert.match(expandPattern("%z", date), /^[+-]\d{4}$/);
});

Deno.test("each file gets the container that its own extension names", async () => {
  await using studio = await countingStudio();
  const directory = scratch();
  const formatOf = async (name) => (await inspect(join(directory, name))).format.format_name;
  const path = join(directory, "first.mkv");
  using split = encodedOutput("ffmpeg_muxer", {
    path,
    directory,
    format: "next",
    extension: "flv",
    max_time_sec: 1,
  });
  await run(studio, split, 1500);
  assert.deepEqual([await formatOf("first.mkv"), await formatOf("next.flv")], ["matroska,webm", "flv"]);
  split.update({ extension: "wav" });
  assert.throws(() => split.start(), /next\.wav": WAV holds no video/);

  using standby = encodedOutput("ffmpeg_muxer", { path, preroll_sec: 1 });
  standby.start();
  await studio.sleep(500);
  const commit = (name) => standby.procedures.call("commit", { path: join(directory, name) }).string("error");
  assert.match(commit("late.wav"), /WAV holds no video/);
  assert.ok(!commit("late.flv"));
  await standby.stop();
  assert.equal(await formatOf("late.flv"), "flv");
});

Deno.test("parts are numbered on though earlier ones are moved away, and overwrite nothing", async () => {
  const folder = scratch();
  const [path, taken] = ["a.mkv", "a (3).mkv"].map((name) => join(folder, name));
  Deno.writeTextFileSync(taken, "precious");
  const second = await claimNextFile(path, claimFile(path, false));
  Deno.removeSync(path);
  const third = await claimNextFile(path, second);
  assert.deepEqual([second, third].map((file) => basename(file.path)), ["a (2).mkv", "a (4).mkv"]);
  assert.equal(Deno.readTextFileSync(taken), "precious");
});

Deno.test("a stop right after a split, or from its signal, loses no frame", async () => {
  for (const fromSignal of [false, true]) {
    await using studio = await countingStudio();
    const recording = await studio.record(scratch("a.mkv"), { split: { seconds: 0.1 } });
    if (fromSignal) await recording.once("file_changed");
    else await studio.sleep(330);
    await recording.stop();
    const numbers = (await Promise.all(recording.paths.map(frameNumbers))).flat();
    assert.deepEqual(numbers, counted(0, Math.round(30 * recording.statistics.seconds)));
    assert.equal(recording.paths.length, Math.ceil(numbers.length / 3));
  }
});

Deno.test("a part that cannot be made ends the recording with the cause, and the last one plays", async () => {
  await using studio = await countingStudio();
  using _log = logged();
  const [path, directory] = [scratch("a.mkv"), scratch("taken")];
  Deno.writeTextFileSync(directory, "a file");
  using output = encodedOutput("ffmpeg_muxer", { path, directory, format: "next", max_time_sec: 1 });
  output.start();
  await studio.sleep(1500);
  const { code, last_error } = await output.stop();
  assert.equal(code, obs.OBS_OUTPUT_BAD_PATH);
  assert.match(last_error, /the folder ".*taken" cannot be made/);
  assert.deepEqual(await frameNumbers(path), counted(0, 30));
});

Deno.test("sound alone is split, whichever track it is on", async () => {
  await using studio = await countingStudio();
  using output = new obs.Output("ffmpeg_muxer", "sound", { path: scratch("a.wav"), max_time_sec: 1 });
  using audio = obs.Encoder.audio("ffmpeg_pcm_s16le", "audio");
  output.media.setAudioEncoder(audio, 2);
  const later = [];
  output.on("file_changed", ({ next_file }) => later.push(basename(next_file)));
  await run(studio, output, 2500);
  assert.deepEqual(later, ["a (2).wav", "a (3).wav"]);
});

Deno.test("a file: URL is a file, which is written offline too and is not overwritten", async () => {
  await using studio = await countingStudio();
  const [kept, list] = [scratch("a b.wav"), scratch("a b.m3u8")];
  Deno.writeTextFileSync(kept, "precious");
  using raw = new obs.Output("ffmpeg_output", "raw", {
    url: pathToFileURL(kept).href,
    video_encoder: "none",
  });
  await run(studio, raw, 500);
  assert.equal(Deno.readTextFileSync(kept), "precious");
  assert.equal((await obs.probeMedia(pathToFileURL(kept.replace(".wav", " (2).wav")).href)).duration, 500);
  using hls = encodedOutput("ffmpeg_hls_muxer", { path: pathToFileURL(list).href });
  await run(studio, hls, 500);
  assert.match(Deno.readTextFileSync(list), /#EXT-X-ENDLIST/);
});

Deno.test("settings that would fail later are refused at the start, and a very long timeout holds", async () => {
  await using studio = await countingStudio();
  using replays = encodedOutput("replay_buffer", { directory: scratch(), muxer_settings: "faststart" });
  assert.throws(() => replays.start(), /write it as name=value/);
  const targets = { ffmpeg_muxer: scratch("a.mkv"), ffmpeg_mpegts_muxer: `udp://127.0.0.1:${freePort()}` };
  for (const [id, path] of Object.entries(targets)) {
    using output = encodedOutput(id, { path, stall_timeout_sec: 0 });
    assert.throws(() => output.start(), /"stall_timeout_sec" is 0; give seconds above 0/);
    assert.equal(stallTimeout({ stall_timeout_sec: 1e9 }, output), 2e9);
    output.update({ stall_timeout_sec: 1e9 });
    await run(studio, output, 100);
  }
});

Deno.test("a server is named without any part of a secret", () => {
  const names = {
    "rtmp://me:p@ss@host:1935/live/key": "rtmp://host:1935",
    "srt://host:9000?passphrase=my@secret": "srt://host:9000",
    "rtmp://me:se/cret@host/live": "rtmp://***",
    " rtmps://[::1]/live/key": "rtmps://[::1]",
    "host/live/key": "host",
  };
  for (const [url, name] of Object.entries(names)) assert.equal(serverOf(url), name);
});
