import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { OBS_MEDIA_STATE_ENDED, OBS_MEDIA_STATE_ERROR } from "../../../src/core/source/media_controls.ts";
import { FFmpegProcess } from "../../../src/media/ffmpeg.ts";
import { block } from "../../support/block.ts";
import { Camera, footage, freePort } from "../../support/camera.ts";
import { clip, counting, flashAndBeep } from "../../support/clips.ts";
import { logged } from "../../support/logged.ts";
import { range } from "../../support/range.ts";
import { assertInSync, BLANK, Stage } from "../../support/stage.ts";

const PATTERN = { every: 0.6, at: 0.2 };
const live = () => Stage.open({ clock: "realtime" });
const stream = (stage, input, settings = {}) =>
  stage.show(
    stage.source(
      "ffmpeg_source",
      { is_local_file: false, input, reconnect_delay_sec: 1, ...settings },
      "Cam",
    ),
  );
const [flashing, counted] = await Promise.all([
  clip("flashing.mkv", `${flashAndBeep(6, PATTERN)} -g 10 -bf 0 -c:a aac`),
  clip("counted.mp4", `${counting(2)} -crf 4 -g 15 -movflags faststart`),
]);

/** Waits for one more flash and beep than have been seen, and checks those. */
async function assertSyncFromNow(stage) {
  const now = stage.lumas.length / 30;
  const later = (times) => times.filter((time) => time > now + 0.1);
  await stage.until(() =>
    later(stage.flashes).length >= 2 && stage.lumas.length / 30 > stage.flashes.at(-1) + 0.1
  );
  const flash = stage.flashes.at(-1);
  assertInSync([flash], stage.beeps.filter((beep) => Math.abs(beep - flash) < 0.3));
}

/** An FFmpeg that sends the flashing clip in real time, again and again. */
const sender = (...output) =>
  new FFmpegProcess("ffmpeg", ["-re", "-stream_loop", "-1", "-i", flashing, "-c", "copy", ...output]);

function serve(folder, spoil = (bytes) => bytes) {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async ({ url, headers }) => {
    const bytes = spoil(await Deno.readFile(join(folder, new URL(url).pathname)));
    const from = Number(/\d+/.exec(headers.get("range") ?? "0")[0]);
    const range = `bytes ${from}-${bytes.length - 1}/${bytes.length}`;
    return new Response(bytes.subarray(from), { status: 206, headers: { "content-range": range } });
  });
  return Object.assign(server, { url: `http://127.0.0.1:${server.addr.port}` });
}

/** The numbers of the frames shown, without the repeats of a wait for data. */
const distinct = (numbers) => numbers.filter((number, i) => number !== BLANK && number !== numbers[i - 1]);

Deno.test("RTSP plays with sound and picture together", async () => {
  await using camera = new Camera(await footage(flashAndBeep(30, PATTERN)), { rtsp: true });
  await using stage = await live();
  stream(stage, camera.url, { ffmpeg_options: "rtsp_transport=tcp" });
  await assertSyncFromNow(stage);
});

for (
  const [name, address, format, listening] of [
    ["RTMP", "rtmp://127.0.0.1:PORT/live/key", "flv", (url) => ["-listen", "1", url]],
    ["SRT", "srt://127.0.0.1:PORT", "mpegts", (url) => [`${url}?mode=listener`]],
  ]
) {
  Deno.test(`${name} plays with sound and picture together`, async () => {
    using _log = logged();
    const url = address.replace("PORT", freePort());
    await using _server = sender("-f", format, ...listening(url));
    await using stage = await live();
    stream(stage, url);
    await assertSyncFromNow(stage);
  });
}

Deno.test("HLS plays every frame at its own pace, and ends", async () => {
  const list = await clip("list.m3u8", "-i $1 -c copy -hls_time 0.5 -hls_list_size 0", counted);
  await using server = serve(dirname(list));
  await using stage = await live();
  const source = stream(stage, `${server.url}/list.m3u8`);
  await source.once("media_ended");
  await stage.frames(2);
  assert.deepEqual([distinct(stage.numbers), source.error], [range(0, 60), null]);
});

Deno.test("a file on a web server can pause and seek", async () => {
  await using server = serve(dirname(counted));
  await using stage = await live();
  const source = stream(stage, `${server.url}/counted.mp4`);
  await stage.until(() => distinct(stage.numbers).length > 0);
  source.media.pause();
  const { time, duration } = source.media;
  await stage.frames(10);
  assert.deepEqual([source.media.time, duration], [time, 2000]);
  source.media.time = 1700;
  source.media.play();
  await source.once("media_ended");
  await stage.frames(2);
  const shown = distinct(stage.numbers);
  assert.deepEqual(shown.slice(shown.findIndex((number, i) => number !== i)), range(51, 60));
});

Deno.test("a camera that is absent, closes or falls silent is reported, shows nothing stale, and comes back", async () => {
  using log = logged();
  const [port, film] = [freePort(), await footage(counting(30))];
  await using stage = await live();
  const source = stream(stage, `tcp://127.0.0.1:${port}`);
  const heard = stage.listen(source, ["error", "recovered", "media_started", "media_ended"]);
  const lost = async (cause) => {
    await stage.until(() => source.error);
    assert.match(source.error, cause);
    assert.deepEqual([source.width, source.media.state], [0, OBS_MEDIA_STATE_ERROR]);
  };
  const back = () => stage.until(() => !source.error && source.width === 64);

  await lost(/Connection refused/);
  await using camera = new Camera(film, { port });
  await back();
  camera.hangUp();
  await lost(/it has stopped sending$/);
  await back();
  camera.silent = true;
  await lost(/it has been silent for 5 s$/);
  camera.silent = false;
  await back();

  const [up, down] = [["recovered", "media_started"], ["error", "media_ended"]];
  assert.deepEqual(heard, ["error", ...up, ...down, ...up, ...down, ...up]);
  assert.equal(log.lines.length, 3);
});

Deno.test("a stream that changes its size goes on in the same box", async () => {
  const second = "-f lavfi -i color=white:128x96:r=30:d=20 -output_ts_offset 3";
  await using camera = new Camera(await Promise.all([counting(3), second].map((recipe) => footage(recipe))));
  await using stage = await live();
  const source = stream(stage, camera.url);
  await stage.until(() => stage.lumas.at(-1) > 230);
  assert.deepEqual([source.width, source.height, camera.calls], [64, 36, 1]);
});

for (
  const [name, offsets] of [["jump ahead", [0, 5000]], ["jump back", [5000, 0]], ["wrap", [95441, 95444]]]
) {
  Deno.test(`a stream whose timestamps ${name} goes on in sync`, async () => {
    const parts = [3, 20].map((seconds, i) =>
      footage(`${flashAndBeep(seconds, PATTERN)} -output_ts_offset ${offsets[i]}`)
    );
    await using camera = new Camera(await Promise.all(parts));
    await using stage = await live();
    const source = stream(stage, camera.url);
    await stage.until(() => camera.sentSeconds > 3.2);
    await assertSyncFromNow(stage);
    assert.deepEqual([camera.calls, source.error], [1, null]);
  });
}

Deno.test("a script that blocks for 300 ms loses no frame and no sample of a live stream", async () => {
  const port = freePort();
  await using stage = await live();
  stream(stage, `udp://127.0.0.1:${port}`);
  // Each frame is larger than a pipe holds, and UDP waits for nobody.
  const film = await clip(
    "large.ts",
    `${counting(20, 30, "16x10")},scale=320:180 -f lavfi -i sine=400:r=48000:d=20 -crf 4 -g 10 -bf 0`,
  );
  await using _sender = new FFmpegProcess("ffmpeg", [
    "-re",
    "-i",
    film,
    ..."-c copy -pes_payload_size 0 -f mpegts".split(" "),
    `udp://127.0.0.1:${port}`,
  ]);
  await stage.until(() => distinct(stage.numbers).length > 30);
  const from = stage.numbers.length;
  block(300);
  await stage.until(() => stage.numbers.length > from + 30);
  const shown = distinct(stage.numbers.slice(from, from + 30));
  assert.deepEqual(shown, shown.map((_, i) => (shown[0] + i) % 70));
  const samples = stage.samples.slice(from * 1600, (from + 30) * 1600);
  assert.equal(samples.findIndex((sample, i) => sample === 0 && samples[i + 1] === 0), -1);
});

Deno.test("offline, a stream is not opened, and one line without its password says so", async () => {
  using log = logged();
  await using camera = new Camera(new Uint8Array(), { rtsp: true });
  await using stage = await Stage.open();
  const source = stream(stage, camera.url.replace("//", "//admin:hunter2@"));
  source.media.restart();
  await stage.frames(30);
  const masked = camera.url.replace("//", "//***@");
  assert.deepEqual(log.lines, [
    `Source "Cam": Cannot play "${masked}": streams are not opened on the offline clock`,
  ]);
  assert.equal(camera.calls, 0);
});

Deno.test("no password or stream key reaches the log when a connection fails", async () => {
  using log = logged();
  await using stage = await live();
  const host = `127.0.0.1:${freePort()}`;
  const sources = [
    `rtsp://admin:hunter3@${host}/a`,
    `rtmp://${host}/live/hunter4`,
    `http://${host}/a?token=hunter5`,
  ]
    .map((input) =>
      stage.source("ffmpeg_source", { is_local_file: false, input, restart_on_activate: false })
    );
  await stage.until(() => sources.every((source) => source.error));
  assert.equal(log.lines.length, 3);
  assert.doesNotMatch(log.lines.join(), /hunter/);
});

Deno.test("a download that breaks off is reported, and goes on from there", async () => {
  using _log = logged();
  const whole = await clip("whole.mkv", `${counting(2)} -c:v rawvideo`);
  let broken = true;
  await using server = serve(dirname(whole), (bytes) => broken ? bytes.subarray(0, bytes.length / 2) : bytes);
  await using stage = await live();
  const source = stream(stage, `${server.url}/whole.mkv`);
  await stage.until(() => source.error);
  broken = false;
  await stage.until(() => source.media.state === OBS_MEDIA_STATE_ENDED);
  await stage.frames(2);
  assert.deepEqual([distinct(stage.numbers), source.error], [range(0, 60), null]);
});

Deno.test("a camera that sends JPEGs over HTTP plays at its own rate", async () => {
  const url = `http://127.0.0.1:${freePort()}/video`;
  using _log = logged();
  const args = `-re ${counting(60, 10)} -pix_fmt yuvj420p -f mpjpeg -listen 1 ${url}`;
  await using _camera = new FFmpegProcess("ffmpeg", args.split(" "));
  await using stage = await live();
  const source = stream(stage, url);
  await stage.until(() => distinct(stage.numbers).length > 5);
  assert.deepEqual([source.width, source.timeline.exact], [64, false]);
});
