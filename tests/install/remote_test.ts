import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import manifest from "../../deno.json" with { type: "json" };
import { scratch } from "../support/scratch.ts";
import { ROOT, serveCheckout, UserProject } from "../support/user_project.ts";

/** Prints the subprotocol that a MessagePack client gets, and one of the page's modules. */
const show = (showrunner) => `
  import { serveRemote, Studio } from "${showrunner}";
  await using studio = await Studio.open({ width: 320, height: 180 });
  const { url } = await serveRemote({ port: 0, password: "open sesame" });
  const socket = new WebSocket(url.replace("http", "ws"), "obswebsocket.msgpack");
  await new Promise((resolve, reject) => Object.assign(socket, { onmessage: resolve, onerror: reject }));
  console.log(socket.protocol, await (await fetch(url + "main.js")).text());`;

const expected = `obswebsocket.msgpack ${readFileSync(join(ROOT, "src/remote/page/main.js"), "utf8")}`;

Deno.test("imported by URL, it serves the page and MessagePack", async () => {
  await using server = serveCheckout();
  const project = await UserProject.make({ "show.ts": show(`${server.origin}/mod.ts`) });
  assert.ok(
    (await project.run(["deno", "run", "-A", `--reload=${server.origin}`, "show.ts"])).includes(expected),
  );
});

Deno.test("installed from the package of deno pack, it serves the page and MessagePack", async () => {
  const project = await UserProject.make({
    "package.json": { name: "site", type: "module" },
    "show.ts": show(manifest.name),
  });
  const tarball = scratch("showrunner.tgz");
  await project.run([
    "deno",
    "pack",
    "--allow-dirty",
    "--allow-slow-types",
    "-c",
    join(ROOT, "deno.json"),
    "-o",
    tarball,
  ]);
  await project.run(["npm", "install", "--offline", "--no-audit", "--no-fund", tarball]);
  assert.ok((await project.run(["deno", "run", "-A", "show.ts"])).includes(expected));
});
