import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { serveRemote } from "../../mod.ts";
import { LIMITS } from "../../src/base/limits.ts";
import { log } from "../../src/base/log.ts";
import { Owner } from "../../src/base/owner.ts";
import { inspect, lumas } from "../support/inspect_media.ts";
import { logged } from "../support/logged.ts";
import { connect, PASSWORD, remoteShow, servedShow } from "../support/remote_show.ts";
import { until } from "../support/until.ts";

const digest = (text) => createHash("sha256").update(text).digest("base64");

/** A client without a library, which has had its greeting. `closed` gives the close event. */
async function bareClient({ url }, headers = {}) {
  const socket = new WebSocket(url.replace("http", "ws"), { headers });
  const closed = new Promise((resolve) => socket.onclose = resolve);
  const messages = [];
  socket.addEventListener("message", ({ data }) => messages.push(data));
  const next = () => new Promise((resolve) => socket.onmessage = ({ data }) => resolve(JSON.parse(data)));
  const { salt, challenge } = (await Promise.race([next(), closed])).d?.authentication ?? {};
  const send = (message) => socket.send(message.constructor === Object ? JSON.stringify(message) : message);
  const identify = (password = PASSWORD, more = {}) => {
    send({
      op: 1,
      d: { rpcVersion: 1, authentication: digest(digest(password + salt) + challenge), ...more },
    });
    return Promise.race([next(), closed]);
  };
  return { greeted: Boolean(salt), messages, closed, send, identify };
}

for (const encoding of ["json", "msgpack"]) {
  Deno.test(`the stock client builds a scene, records it and hears of it, in ${encoding}`, async () => {
    await using show = await remoteShow({ encoding });
    const { call, event } = show;
    const sceneName = "Saal «1» 🎥";
    await call("CreateScene", { sceneName });
    await call("CreateInput", {
      sceneName,
      inputName: "Wall",
      inputKind: "color_source_v3",
      inputSettings: { color: 0xffffffff },
    });
    await call("SetCurrentProgramScene", { sceneName });
    await call("StartRecord");
    await until(async () => (await call("GetRecordStatus")).outputDuration > 300);
    const { outputPath } = await call("StopRecord");

    await event("SceneItemCreated", { sceneName, sourceName: "Wall" });
    await event("CurrentProgramSceneChanged", { sceneName });
    const states = show.heard.filter(({ type }) => type === "RecordStateChanged")
      .map(({ data }) => [data.outputState.split("_").at(-1), data.outputActive, data.outputPath]);
    assert.deepEqual(states, [
      ["STARTING", false, null],
      ["STARTED", true, outputPath],
      ["STOPPING", false, null],
      ["STOPPED", false, outputPath],
    ]);
    assert.equal((await inspect(outputPath)).video.width, 320);
    const frames = await lumas(outputPath);
    assert.ok(frames.length >= 9 && frames.every((luma) => luma > 230), `${frames}`);
  });
}

Deno.test("a client hears only what it subscribes to", async () => {
  await using show = await remoteShow({ events: 1 << 3 });
  show.studio.scene("Unheard");
  show.studio.color("#fff");
  await show.event("InputCreated");
  await show.obs.reidentify({ eventSubscriptions: 1 << 2 });
  show.studio.color("#000");
  show.studio.scene("Heard");
  assert.equal((await show.event("SceneCreated")).sceneName, "Heard");
  assert.ok(!show.heard.some(({ type }) => type === "InputCreated"));
});

Deno.test("each breach of the protocol has its close code", async () => {
  await using show = await servedShow();
  const batch = (d) => ({ op: 8, d: { requestId: "1", requests: [], ...d } });
  const before = [
    [4007, { op: 6, d: { requestType: "GetVersion", requestId: "1" } }],
    [4009, { op: 1, d: { rpcVersion: 1 } }],
    [4010, { "request-type": "GetAuthRequired" }],
    [4002, { op: 1, d: { padding: " ".repeat(LIMITS.remoteIdentifyBytes) } }],
  ];
  const after = [
    [4002, `{"op": ${"é".repeat(200)}`],
    [4002, "[]"],
    [4002, new Uint8Array([0x80])],
    [1009, { op: 3, d: { padding: " ".repeat(LIMITS.remoteMessageBytes) } }],
    [4003, { op: 6 }],
    [4003, { op: 6, d: { requestType: "GetVersion" } }],
    [4004, { op: 3, d: { eventSubscriptions: "all" } }],
    [4004, batch({ requests: {} })],
    [4005, batch({ executionType: 3 })],
    [4006, { op: 99, d: {} }],
    [4008, { op: 1, d: {} }],
    [4012, batch({ executionType: 2, variables: { a: 1 } })],
  ];
  for (const [index, [code, message]] of [...before, ...after].entries()) {
    const client = await bareClient(show.remote);
    if (index >= before.length) assert.equal((await client.identify()).op, 2);
    client.send(message);
    assert.equal((await client.closed).code, code, `row ${index}`);
  }
  assert.equal((await (await bareClient(show.remote)).identify(PASSWORD, { rpcVersion: 2 })).code, 4010);
});

Deno.test("wrong passwords shut their sender out, and another site's cannot shut the operator out", async () => {
  await using show = await servedShow();
  using warnings = logged();
  const attempt = async (password, headers?) =>
    await (await bareClient(show.remote, headers)).identify(password);
  for (const headers of [{ origin: "https://example.invalid" }, {}]) {
    assert.equal((await attempt(PASSWORD, headers)).op, 2);
    for (let count = 0; count < LIMITS.remoteWrongPasswords; count++) {
      assert.equal((await attempt("guess", headers)).code, 4009);
    }
    assert.match((await attempt(PASSWORD, headers)).reason, /Too many wrong passwords/);
  }
  assert.equal(warnings.lines.length, 2);
});

Deno.test("sockets that never give the password are few, hear nothing and are closed", async () => {
  await using show = await servedShow();
  await using operator = await connect(show.remote.url);
  const upgrade = `GET / HTTP/1.1\r\nHost: localhost\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n` +
    `Origin: null\r\nSec-WebSocket-Key: ${"A".repeat(22)}==\r\nSec-WebSocket-Version: 13\r\n\r\n`;
  const silent = ["", upgrade].map(async (opening) => {
    const peer = await Deno.connect({ hostname: "127.0.0.1", port: show.remote.port });
    await peer.write(Buffer.from(opening));
    return new Response(peer.readable).text();
  });
  const idle = [];
  for (let count = 0; count < LIMITS.remoteUnidentified; count++) idle.push(await bareClient(show.remote));
  assert.equal((await bareClient(show.remote)).greeted, false);
  await operator.call("CreateScene", { sceneName: "Secret" });
  for (const { closed, messages } of idle) {
    assert.deepEqual([(await closed).code, messages.length], [4007, 1]);
  }
  assert.deepEqual((await Promise.all(silent)).map((heard) => heard.slice(0, 12)), ["", "HTTP/1.1 101"]);
  assert.equal((await operator.call("GetSceneList")).scenes.length, 2);
});

Deno.test("it listens on loopback, serves only the page's files, and keeps the password out of the log", async () => {
  await using show = await servedShow();
  const { url, port } = show.remote;
  assert.equal(url, `http://127.0.0.1:${port}/`);
  const page = await fetch(url);
  assert.match(page.headers.get("content-security-policy"), /default-src 'self'.*frame-ancestors 'none'/);
  assert.doesNotMatch(await page.text(), /Main|https?:/);
  const missing = await fetch(`${url}server.ts`);
  assert.deepEqual([missing.status, await missing.text()], [404, "Not found\n"]);
  await assert.rejects(serveRemote({ port, password: "other one" }), /the port is in use/);
  await assert.rejects(serveRemote({ port: 0, password: "" }), /empty password/);
  using warnings = logged();
  log.warning(`It is ${PASSWORD}`);
  assert.deepEqual(warnings.lines, ["It is ***"]);
});

Deno.test("a script's server closes with the script, and what its clients made stays", async () => {
  await using show = await servedShow();
  const script = new Owner("show.ts");
  const remote = await Owner.run(script, () => serveRemote({ port: 0, password: PASSWORD }));
  await using client = await connect(remote.url);
  await client.call("CreateScene", { sceneName: "Kept" });
  script[Symbol.dispose]();
  await client.event("ConnectionClosed", { code: 1001 });
  assert.ok(show.studio.find("Kept"));
});

Deno.test("the preview is small, is sent only when it changes, and stops when nobody asks", async () => {
  await using show = await servedShow({ width: 1280, height: 720 });
  await using client = await connect(show.remote.url);
  const { video } = show.studio.canvas;
  const ask = async (after) =>
    (await client.call("CallVendorRequest", {
      vendorName: "showrunner",
      requestType: "GetPreview",
      requestData: { after },
    })).responseData;
  const next = (after) => until(async () => (await ask(after)).serial).then(() => ask(after));
  assert.equal(video.inUse, false);
  const first = await next(0);
  assert.deepEqual(await ask(first.serial), {});
  show.scene.add(show.studio.color("#fff"));
  const path = `${show.folder}/preview.jpg`;
  await Deno.writeFile(path, Buffer.from((await next(first.serial)).imageData.split(",")[1], "base64"));
  assert.equal((await inspect(path)).video.width, 854);
  assert.ok((await lumas(path))[0] > 230);
  await until(() => !video.inUse);
});

Deno.test("a client that stops reading holds nobody up, and is cut off", async () => {
  await using show = await remoteShow({ events: 0 });
  await using stalled = await connect(show.remote.url);
  stalled.obs.socket.pause();
  const eventData = { padding: " ".repeat(LIMITS.remoteMessageBytes / 2) };
  const count = Math.ceil(1.25 * LIMITS.remoteBacklogBytes / eventData.padding.length);
  for (let sent = 0; sent < count; sent++) await show.call("BroadcastCustomEvent", { eventData });
  stalled.obs.socket.resume();
  await until(() => !stalled.obs.identified);
  assert.ok(stalled.heard.filter(({ type }) => type === "CustomEvent").length < count);
});
