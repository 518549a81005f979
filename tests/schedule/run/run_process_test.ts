import assert from "node:assert/strict";
import { join } from "node:path";
import { readHistory } from "../../../mod.ts";
import { lumas } from "../../support/inspect_media.ts";
import { partOnDisk, scheduleFile, slotIn } from "../../support/schedules.ts";
import { scratch } from "../../support/scratch.ts";
import { timecodeClip } from "../../support/timecode_clip.ts";

const root = join(import.meta.dirname, "../../..");

Deno.test("a run starts from a Showrunner that was installed from a URL, with its server gone", async () => {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async ({ url }) => {
    const { pathname } = new URL(url);
    const type = pathname.endsWith(".json") ? "application/json" : "application/typescript";
    const content = await Deno.readFile(join(root, pathname)).catch(() => null);
    return new Response(content, { status: content ? 200 : 404, headers: { "content-type": type } });
  });
  const prefix = scratch();
  const main = `http://127.0.0.1:${server.addr.port}/src/cli/main.ts`;
  // Reloaded, as an earlier run may have had the same port.
  const args = [
    "install",
    "-g",
    "-A",
    `--reload=${new URL(main).origin}`,
    "--root",
    prefix,
    "-n",
    "showrunner",
    main,
  ];
  const installed = await new Deno.Command(Deno.execPath(), { args, cwd: prefix }).output();
  await server.shutdown();
  assert.ok(installed.success, new TextDecoder().decode(installed.stderr));

  const tasks = [{ name: "talk", ...slotIn(0, "10m"), input: await timecodeClip() }];
  const { path, state } = scheduleFile({ tasks });
  const scheduler = new Deno.Command(join(prefix, "bin/showrunner"), { args: ["schedule", path] }).spawn();
  try {
    await partOnDisk(state, 1);
  } finally {
    scheduler.kill("SIGINT");
    assert.equal((await scheduler.status).code, 0);
  }
  const [{ parts }] = await readHistory(state);
  assert.ok((await lumas(parts[0].path)).length >= 5);
});
