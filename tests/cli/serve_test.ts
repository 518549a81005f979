import assert from "node:assert/strict";
import { join } from "node:path";
import { inspect } from "../support/inspect_media.ts";
import { connect } from "../support/remote_show.ts";
import { scratch } from "../support/scratch.ts";
import { until } from "../support/until.ts";

const ROOT = new URL("../../", import.meta.url);

/** The command, running in a folder of its own. */
function showrunner(cwd, ...args) {
  const main = new URL("src/cli/main.ts", ROOT).href;
  const options = { args: ["run", "-A", main, ...args], cwd, stdout: "piped", stderr: "piped" };
  const child = new Deno.Command(Deno.execPath(), options).spawn();
  const said = { stdout: "", stderr: "" };
  const reading = Object.keys(said).map(async (name) => {
    for await (const text of child[name].pipeThrough(new TextDecoderStream())) said[name] += text;
  });
  const exited = Promise.all([child.status, ...reading]).then(([{ code }]) => code);
  return { child, said, exited, [Symbol.asyncDispose]: () => child[Symbol.asyncDispose]() };
}

Deno.test("serve prints a link with a password, and a signal finishes a client's recording", async () => {
  const folder = scratch();
  await using command = showrunner(folder, "serve", "--port", "0");
  const link = new URL(await until(() => command.said.stdout.trim()));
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
  await command.exited;
  assert.ok((await inspect(outputPath)).video.packets.length >= 6);
  assert.ok(!command.said.stderr.includes(password));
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
  await using command = showrunner(
    folder,
    "run",
    "show.js",
    "--serve",
    "--port=0",
    "--password-file=password",
  );
  await until(() => command.said.stdout);
  const [url] = await until(() => command.said.stderr.match(/http:\/\/127\S+/));
  await using client = await connect(url, { password: "open sesame", encoding: "msgpack" });
  await client.call("CallVendorRequest", { vendorName: "show", requestType: "Quit" });
  assert.deepEqual([await command.exited, command.said.stdout], [0, "loaded\n"]);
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
    const { exited, said } = showrunner(folder, ...args);
    assert.equal(await exited, code);
    assert.match(said.stderr, message);
  }
});
