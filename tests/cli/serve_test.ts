import assert from "node:assert/strict";
import { join } from "node:path";
import { inspect } from "../support/inspect_media.ts";
import { connect } from "../support/remote_show.ts";
import { scratch } from "../support/scratch.ts";
import { showrunner } from "../support/scripts.ts";
import { until } from "../support/until.ts";

const ROOT = new URL("../../", import.meta.url);

Deno.test("serve prints a link with a password, and a signal finishes a client's recording", async () => {
  const folder = scratch();
  await using command = showrunner(["serve", "--port", "0"], { cwd: folder });
  const link = new URL(await until(() => command.stdout.trim()));
  const password = new URLSearchParams(link.hash.slice(1)).get("password");
  assert.deepEqual([link.hostname, password.length], ["127.0.0.1", 22]);
  await using client = await connect(link.origin, { password });
  assert.equal((await client.call("GetCurrentProgramScene")).sceneName, "Scene");
  await client.call("SetVideoSettings", {
    baseWidth: 320,
    baseHeight: 180,
    outputWidth: 320,
    outputHeight: 180,
  });
  await client.call("StartRecord");
  const { outputPath } = await client.event("RecordStateChanged", { outputActive: true });
  await until(async () => (await client.call("GetRecordStatus")).outputDuration > 200);
  command.child.kill("SIGTERM");
  await client.event("ExitStarted");
  await command.ended;
  assert.ok((await inspect(outputPath)).video.packets.length >= 6);
  assert.ok(!command.stderr.includes(password));
});

Deno.test("run --serve offers a script's vendor requests, behind the password of a file", async () => {
  const folder = scratch();
  await Deno.writeTextFile(join(folder, "password"), "\ufeffopen sesame\r\n");
  await Deno.writeTextFile(
    join(folder, "show.js"),
    `import { registerVendor, script_quit } from "${ROOT}mod.ts";
    export function script_load() {
      registerVendor("show", { Quit: () => script_quit() });
      console.log("loaded");
    }`,
  );
  await using command = showrunner([
    "run",
    "show.js",
    "--serve",
    "--port=0",
    "--password-file=password",
  ], { cwd: folder });
  await until(() => command.stdout);
  const [url] = await until(() => command.stderr.match(/http:\/\/127\S+/));
  await using client = await connect(url, { password: "open sesame", encoding: "msgpack" });
  await client.call("CallVendorRequest", { vendorName: "show", requestType: "Quit" });
  assert.deepEqual([(await command.ended).code, command.stdout], [0, "loaded\n"]);
});

Deno.test("a wrong option or password file is named before anything listens", async () => {
  const folder = scratch();
  await Deno.writeTextFile(join(folder, "empty"), "\n");
  const rows = [
    [2, /number from 0 to 65535/, "serve", "--port=http"],
    [2, /--port without --serve/, "run", "show.js", "--port=0"],
    [1, /"empty": its first line is empty/, "serve", "--port=0", "--password-file=empty"],
  ];
  for (const [code, message, ...args] of rows) {
    const ended = await showrunner(args, { cwd: folder }).ended;
    assert.equal(ended.code, code);
    assert.match(ended.stderr, message);
  }
});
