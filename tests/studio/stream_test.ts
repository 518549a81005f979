import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import {
  OBS_OUTPUT_CONNECT_FAILED,
  OBS_OUTPUT_DISCONNECTED,
  OBS_OUTPUT_INVALID_STREAM,
  setLogHandler,
} from "../../mod.ts";
import { counted, countingStudio, frameNumbers } from "../support/counting_studio.ts";
import { inspect, samples } from "../support/inspect_media.ts";
import { logged } from "../support/logged.ts";
import { scratch } from "../support/scratch.ts";
import { Relay, rtmpServer, srtServer } from "../support/stream_servers.ts";
import { until } from "../support/until.ts";

const KEY = "live_s3cr3t";
/** Enough to fill the sockets' buffers in a second or two. */
const FLOOD = { bitrate: 40_000, keyframeSeconds: 1 };
const PATIENT = { drop_threshold_ms: 60_000, stall_timeout_sec: 60 };
const liveStudio = () => countingStudio({ clock: "realtime" });
const through = (relay) => `rtmp://127.0.0.1:${relay.port}/live/${KEY}`;

function hear(stream) {
  const heard = [];
  stream.output.signals.connectAll((name, { values }) => {
    if (!name.endsWith("activate")) {
      heard.push([name, values.timeout_sec ?? values.code ?? []].flat().join(" "));
    }
  });
  return heard;
}

async function assertArrived(path, { statistics }) {
  const [numbers, heard] = await Promise.all([frameNumbers(path), samples(path)]);
  assert.equal(numbers.length, statistics.frames);
  assert.equal(statistics.frames, Math.round(statistics.seconds * 30));
  assert.ok(new Set(numbers).size > 20, "the picture moves");
  assert.ok(Math.abs(heard.length / 48000 - statistics.seconds) < 0.1);
  assert.ok(Math.abs(Math.max(...heard.subarray(9600, 19200)) - 0.4) < 0.05);
}

Deno.test("an RTMP stream arrives whole, and its statistics are real", async () => {
  await using server = await rtmpServer();
  await using studio = await liveStudio();
  const stream = await studio.stream(server.url, { key: KEY, settings: PATIENT });
  await studio.sleep(1000);
  await stream.stop();
  const [path] = await server.received(KEY);
  await assertArrived(path, stream);
  const { bytes, connectTimeMs, droppedFrames } = stream.statistics;
  assert.ok(Math.abs(bytes / Deno.statSync(path).size - 1) < 0.1);
  assert.ok(connectTimeMs > 0);
  assert.equal(droppedFrames, 0);
});

Deno.test("RTMPS goes only to a server that is trusted", async () => {
  const [cert, key] = [scratch("cert.pem"), scratch("key.pem")];
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost".split(
    " ",
  );
  const args = [...request, "-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", cert];
  assert.ok((await new Deno.Command("openssl", { args }).output()).success);
  await using server = await rtmpServer();
  await using relay = new Relay(server.port, {
    cert: Deno.readTextFileSync(cert),
    key: Deno.readTextFileSync(key),
  });
  await using studio = await liveStudio();
  using _log = logged();
  const url = through(relay).replace("rtmp", "rtmps");
  await assert.rejects(studio.stream(url), { code: OBS_OUTPUT_CONNECT_FAILED, message: /certificate/ });
  const stream = await studio.stream(url, { settings: { ...PATIENT, ca_file: cert } });
  await studio.sleep(1000);
  await stream.stop();
  await assertArrived((await server.received(KEY))[0], stream);
});

Deno.test("an SRT stream arrives whole, with its id and its passphrase", async () => {
  const password = "a long passphrase";
  await using server = await srtServer(password);
  await using studio = await liveStudio();
  const stream = await studio.stream(server.url, { key: "cam", password, settings: PATIENT });
  await studio.sleep(1000);
  await stream.stop();
  const { path, streamId } = await server.received();
  assert.equal(streamId, "cam");
  await assertArrived(path, stream);
});

Deno.test("a server that is down or unwilling fails the start, and no secret is told", async () => {
  await using server = await rtmpServer();
  await using relay = new Relay(server.port);
  relay.down = true;
  await using studio = await liveStudio();
  const lines = [];
  const previous = setLogHandler((_, line) => lines.push(line));
  const options = { key: `${KEY}?token=t0k3n`, username: "ann", password: "hunter22" };
  for (const url of [`rtmp://127.0.0.1:${relay.port}/live`, server.url.replace("live", "unknown")]) {
    const error = await studio.stream(url, options).then(assert.fail, (thrown) => thrown);
    assert.equal(error.code, OBS_OUTPUT_CONNECT_FAILED);
    assert.match(error.message, /^Cannot stream to rtmp:\/\/127.0.0.1:\d+: \w/);
    lines.push(error.message);
  }
  setLogHandler(previous);
  assert.doesNotMatch(lines.join(), /s3cr3t|t0k3n|hunter22/);
});

Deno.test("a key that is in use is an invalid stream", async () => {
  await using server = await rtmpServer();
  await using studio = await liveStudio();
  using _log = logged();
  await studio.stream(server.url, { key: KEY });
  const refusal = { code: OBS_OUTPUT_INVALID_STREAM, message: /Already publishing/ };
  await assert.rejects(studio.stream(server.url, { key: KEY }), refusal);
});

Deno.test("a dropped connection is made again with back-off, until the retries run out", async () => {
  await using server = await rtmpServer();
  await using relay = new Relay(server.port);
  await using studio = await liveStudio();
  using _log = logged();
  const stream = await studio.stream(through(relay), {
    reconnect: { retries: 2, seconds: 0.5 },
    settings: PATIENT,
  });
  const heard = hear(stream);
  relay.down = true;
  relay.hangUp();
  await until(() => heard.length === 2);
  relay.down = false;
  assert.ok(stream.reconnecting && stream.active);
  await stream.once("reconnect_success");
  await studio.sleep(1000);
  relay.down = true;
  relay.hangUp();
  await stream.once("stop");
  const attempts = ["reconnect 0.5", "reconnect 1"];
  assert.deepEqual(heard, [...attempts, "reconnect_success", ...attempts, `stop ${OBS_OUTPUT_DISCONNECTED}`]);
  await assert.rejects(stream.stop(), { code: OBS_OUTPUT_DISCONNECTED });
  assert.ok((await frameNumbers((await server.received(KEY)).at(-1))).length > 10);
});

Deno.test("a server that stops reading costs the stream frames, and a recording that shares its encoder none", async () => {
  await using server = await rtmpServer();
  await using relay = new Relay(server.port);
  await using studio = await liveStudio();
  const stream = await studio.stream(through(relay), { video: FLOOD, settings: { stall_timeout_sec: 60 } });
  const recording = await studio.record(scratch("a.mkv"), { video: stream.videoEncoder });
  relay.stalled = true;
  await until(() => stream.statistics.droppedFrames > 40);
  assert.equal(stream.statistics.congestion, 1);
  relay.stalled = false;
  await until(() => stream.statistics.congestion < 0.5);
  await Promise.all([stream.stop(), recording.stop()]);

  const { frames, droppedFrames, seconds } = stream.statistics;
  const [path] = await server.received(KEY);
  // What is left decodes without a complaint, so nothing that arrived depends on what was dropped.
  assert.equal((await frameNumbers(path)).length, frames - droppedFrames);
  assert.ok(Math.abs((await samples(path)).length / 48000 - seconds) < 0.1, "no sound is dropped");
  assert.equal((await frameNumbers(recording.path)).length, Math.round(recording.statistics.seconds * 30));
});

Deno.test("a server that stays silent counts as lost", async () => {
  await using server = await rtmpServer();
  await using relay = new Relay(server.port);
  await using studio = await liveStudio();
  using _log = logged();
  const stream = await studio.stream(through(relay), { video: FLOOD, settings: { stall_timeout_sec: 6 } });
  const heard = hear(stream);
  relay.stalled = true;
  await stream.once("reconnect");
  assert.match(stream.output.lastError, /^Lost the connection .* took no data for 6 s/);
  await stream.stop();
  assert.deepEqual(heard, ["reconnect 2", "stopping", "stop 0"]);
});

Deno.test("a delayed stream that preserves its delay loses no frame to a reconnection", async () => {
  await using server = await rtmpServer();
  await using relay = new Relay(server.port);
  await using studio = await liveStudio();
  using _log = logged();
  const options = { delay: { seconds: 1, preserve: true }, reconnect: { seconds: 1 }, settings: PATIENT };
  const stream = await studio.stream(through(relay), { ...options, video: { keyframeSeconds: 60 } });
  await stream.once("start");
  relay.hangUp();
  await stream.once("reconnect_success");
  assert.ok(stream.statistics.delay > 2);
  await stream.stop();
  const numbers = await frameNumbers((await server.received(KEY)).at(-1));
  assert.equal(numbers.length, Math.round(stream.statistics.seconds * 30));
});

Deno.test("offline, nothing goes on air", async () => {
  await using server = await rtmpServer();
  await using studio = await countingStudio();
  const stream = await studio.stream(server.url, { key: KEY });
  await studio.sleep(500);
  await stream.stop();
  assert.deepEqual([stream.statistics.frames, await server.received(KEY)], [15, []]);
});

Deno.test("HLS goes to a folder, in segments that begin on keyframes", async () => {
  await using studio = await countingStudio();
  const playlist = scratch("100% live/show.m3u8");
  const stream = await studio.stream(playlist, { settings: { segment_sec: 1 } });
  await studio.sleep(3000);
  await stream.stop();
  assert.deepEqual(await frameNumbers(playlist), counted(0, 90));
  assert.match(Deno.readTextFileSync(playlist), /(#EXTINF:1.0+,\nshow-\w+-\d+\.ts\n){3}#EXT-X-ENDLIST/);
  const last = readdirSync(dirname(playlist)).filter((name) => name.endsWith(".ts")).sort().at(-1);
  assert.deepEqual(await frameNumbers(join(dirname(playlist), last)), counted(60, 30));
  assert.equal((await inspect(playlist)).audio.length, 1);
});
