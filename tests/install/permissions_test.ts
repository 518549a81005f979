import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { cacheFolder } from "../../src/base/environment.ts";
import { readHistory } from "../../src/schedule/state/history.ts";
import { scratch } from "../support/scratch.ts";
import { ROOT, serveCheckout, UserProject } from "../support/user_project.ts";

const MANUAL = Deno.readTextFileSync(join(ROOT, "docs/install.md"));
const MODULE = pathToFileURL(join(ROOT, "mod.ts"));
const MAIN = join(ROOT, "src/cli/main.ts");
const GREY = { clip: [160, 60, [128, 128, 128]] };
const YELLOW = { ...GREY, overlay: [32, 130, [255, 255, 0]] };
const ENVIRONMENT = { SHOWRUNNER_CACHE: cacheFolder(), XDG_RUNTIME_DIR: scratch() };

/** The flags that the manual's table gives for a job. */
function flagsFor(job) {
  const row = MANUAL.split("\n").find((line) => line.startsWith(`| ${job} `));
  return /`(-.*?)`/.exec(row.split("|")[2])[1].replaceAll("$SHOWRUNNER_CACHE", cacheFolder()).split(" ");
}

const runWith = (project, flags, args) =>
  project.start(["deno", "run", "--quiet", "--no-prompt", ...flags, ...args], ENVIRONMENT).ended;

/** The warnings and errors in a log. A job without `--allow-ffi` is told that it lacks the shim. */
const complaintsIn = (log, flags) =>
  log.split("\n").filter((line) =>
    /warning|error/i.test(line) && (flags.includes("--allow-ffi") || !line.includes("for lack of the shim"))
  );

/** Holds a job to the manual: its flags are enough, and each one that is left out is missed by name. */
async function assertFewest(job, project, args, assertDone) {
  const flags = flagsFor(job);
  const { success, log } = await runWith(project, flags, args);
  assert.ok(success, log);
  assert.deepEqual(complaintsIn(log, flags), []);
  await assertDone(log);
  for (const missing of flags) {
    const { log } = await runWith(project, flags.filter((flag) => flag !== missing), args);
    const name = missing.split("=")[0];
    assert.ok(complaintsIn(log, flags).some((line) => line.includes(name)), `Without ${missing}:\n${log}`);
  }
}

const showWith = (more) => `
  import { serveRemote, Studio } from "${MODULE}";
  await using studio = await Studio.open({ width: 320, height: 180, clock: "offline" });
  const scene = studio.program = studio.scene();
  scene.add(studio.media("clip.mkv"));
  ${more}
  await using _ = await studio.record("show.mkv", { overwrite: true });
  await studio.sleep(200);`;

const TEXT = `scene.add(studio.text("██", { color: "#ff0" }), { x: 16, y: 100 });`;
const PAGE = `
  const page = { url: "data:text/html,<body bgcolor=yellow>", css: "", width: 64, height: 64 };
  scene.add(studio.source("browser_source", page), { x: 16, y: 100 });`;
/** Fetches the page, and asks for the figures that it shows. */
const REMOTE = `
  import { createHash } from "node:crypto";
  const digest = (text) => createHash("sha256").update(text).digest("base64");
  const { url, password } = await serveRemote({ port: 0, password: "open sesame" });
  if (!(await (await fetch(url)).text()).includes("<html")) throw new Error("No page");
  const socket = new WebSocket(url.replace("http", "ws"));
  const next = () => new Promise((resolve) => socket.onmessage = ({ data }) => resolve(JSON.parse(data).d));
  const ask = (op, d) => (socket.send(JSON.stringify({ op, d })), next());
  const { salt, challenge } = (await next()).authentication;
  await ask(1, { rpcVersion: 1, eventSubscriptions: 0, authentication: digest(digest(password + salt) + challenge) });
  const { requestStatus } = await ask(6, { requestType: "GetStats", requestId: "1" });
  if (!requestStatus.result) throw new Error(requestStatus.comment);`;

for (
  const [job, more, points] of [
    ["Record", "", GREY],
    ["The same through the shim", "", GREY],
    ["With text", TEXT, YELLOW],
    ["With web pages", PAGE, YELLOW],
    ["With the remote control", REMOTE, GREY],
  ]
) {
  Deno.test(`the manual's flags are the fewest: ${job}`, async () => {
    const project = await UserProject.make({ "show.ts": showWith(more) });
    await assertFewest(job, project, ["show.ts"], () => project.assertRecorded("show.mkv", 6, points));
  });
}

Deno.test("the manual's flags are the fewest: Inspect", async () => {
  const project = await UserProject.make({ "stage.json": { sources: [{ id: "scene", name: "Wide" }] } });
  await assertFewest("Inspect", project, [MAIN, "inspect", "stage.json"], (log) => assert.match(log, /Wide/));
});

/** A schedule with a task that is due, whose end ends the scheduler. */
const PLAN = `
  const now = { name: "now", at: new Date().toISOString(), duration: "10m", script: "show.ts" };
  const later = { name: "later", cron: "0 0 29 2 *", duration: "1s", input: "clip.mkv" };
  const onFailure = ({ error }) => (console.error("error:", error), Deno.exit(1));
  export default { tasks: [now, later], afterRun: () => Deno.exit(0), onFailure };`;

Deno.test("the manual's flags are the fewest: Schedule", async () => {
  const project = await UserProject.make({ "plan.ts": PLAN, "show.ts": showWith("") });
  await assertFewest("Schedule", project, [MAIN, "schedule", "plan.ts"], async () => {
    const runs = await readHistory(project.path("plan.state"));
    assert.partialDeepStrictEqual(runs, [{ status: "done", parts: [{ path: project.path("show.mkv") }] }]);
  });
});

Deno.test("a webhook names the permission that it lacks, and not its path", async () => {
  await using server = serveCheckout();
  const project = await UserProject.make({
    "hook.ts": `
      import { callHook } from "${new URL("src/schedule/call_hook.ts", MODULE)}";
      await callHook("afterRun", "${server.origin}/T0KEN", { task: "talk", parts: [] }, ".");`,
  });
  const { log } = await runWith(project, flagsFor("Schedule"), ["hook.ts"]);
  assert.match(log, /The hook "afterRun" failed: .*--allow-net/);
  assert.doesNotMatch(log, /T0KEN/);
});
