import assert from "node:assert/strict";
import { join } from "node:path";
import manifest from "../../deno.json" with { type: "json" };
import { PACKAGE_VERSIONS } from "../../src/base/npm.ts";
import { readHistory } from "../../src/schedule/state/history.ts";
import { scratch } from "../support/scratch.ts";
import { ROOT, serveCheckout, UserProject } from "../support/user_project.ts";

const PACKAGE_JSON = { "package.json": { name: "site", type: "module" } };
const SHOWN = {
  clip: [160, 60, [128, 128, 128]],
  image: [256, 24, [255, 0, 0]],
  text: [32, 130, [255, 255, 0]],
};

const show = (showrunner, origin) => `
  import { scheduledRun, shimStatus, Studio } from "${showrunner}";
  import { YELLOW } from "${origin}/colors.ts";
  await using studio = await Studio.open({ width: 320, height: 180, fps: 30, clock: "offline" });
  if (!shimStatus().path) throw new Error(shimStatus().problem);
  const scene = studio.program = studio.scene("Show");
  scene.add(studio.media("clip.mkv", { loop: true }), { fit: "canvas" });
  scene.add(studio.image("logo.png"), { x: 240, y: 16 });
  scene.add(studio.text("██", { size: 48, color: YELLOW }), { x: 16, y: 100 });
  // A scheduled run is in real time, which waits for nothing.
  while (scene.items.some(({ source }) => source.width === 0)) await studio.sleep(50);
  const recording = await studio.record(scheduledRun()?.output ?? "show.mkv");
  await studio.sleep({ seconds: 1 });
  await recording.stop();`;

/** Runs show.ts with one command, and has `showrunner` run it as a task that is due. */
async function assertWorks(project, runShow, showrunner) {
  const before = project.list();
  assert.doesNotMatch(await project.run(runShow), /warning|error/i);
  // Beside a package.json, Deno itself keeps a lock file.
  assert.deepEqual(project.list().filter((name) => !before.includes(name) && name !== "deno.lock"), [
    "show.mkv",
  ]);
  await project.assertRecorded("show.mkv", 30, SHOWN);

  const task = { name: "show", at: new Date(), duration: "10m", script: "show.ts", output: "due.mkv" };
  const stopScheduler = ["sh", "-c", "kill $PPID"];
  project.write("plan.json", { tasks: [task], afterRun: stopScheduler, onFailure: stopScheduler });
  const { log } = await project.start([...showrunner, "schedule", "plan.json"]).ended;
  const runs = await readHistory(project.path("plan.state"));
  assert.deepEqual(runs.map(({ parts }) => parts.map(({ path }) => path)), [[project.path("due.mkv")]], log);
  await project.assertRecorded("due.mkv", 30, SHOWN);
}

/** Deno may remember another server that had this port. */
const fetchAnew = (project, origin, ...modules) =>
  project.run(["deno", "cache", "--allow-import", `--reload=${origin}`, "show.ts", ...modules]);

Deno.test("imported by URL beside a package.json, it records and schedules", async () => {
  await using server = serveCheckout();
  const { origin } = server;
  const project = await UserProject.make({ ...PACKAGE_JSON, "show.ts": show(`${origin}/mod.ts`, origin) });
  const deno = ["deno", "run", "--quiet", "-A"];
  await assertWorks(project, [...deno, `--reload=${origin}`, "show.ts"], [
    ...deno,
    `${origin}/src/cli/main.ts`,
  ]);
});

Deno.test("imported by URL, it records and schedules from the cache when the server has gone", async () => {
  const server = serveCheckout();
  const { origin } = server;
  const project = await UserProject.make({ "show.ts": show(`${origin}/mod.ts`, origin) });
  const main = `${origin}/src/cli/main.ts`;
  const textPackage = `npm:@napi-rs/canvas@${PACKAGE_VERSIONS["@napi-rs/canvas"]}`;
  await fetchAnew(project, origin, main, textPackage).finally(() => server.shutdown());
  const deno = ["deno", "run", "-A", "--cached-only"];
  await assertWorks(project, [...deno, "show.ts"], [...deno, main]);
});

Deno.test("installed from the package of deno pack, it records and schedules", async () => {
  await using server = serveCheckout();
  const project = await UserProject.make({ ...PACKAGE_JSON, "show.ts": show(manifest.name, server.origin) });
  const [tarball, config] = [scratch("showrunner.tgz"), join(ROOT, "deno.json")];
  // Without declarations, which take long and which the check of `deno publish` covers.
  await project.run(["deno", "pack", "--allow-dirty", "--allow-slow-types", "-c", config, "-o", tarball]);
  await project.run(["npm", "install", "--offline", "--no-audit", "--no-fund", tarball]);
  await fetchAnew(project, server.origin);
  const showrunner = ["deno", "run", "-A", `node_modules/${manifest.name}/src/cli/main.js`];
  assert.equal(await project.run([...showrunner, "--version"]), `showrunner ${manifest.version}\n`);
  await assertWorks(project, ["deno", "run", "-A", "show.ts"], showrunner);
});

Deno.test("cloned with git and named in an import map, it records and schedules", async () => {
  await using server = serveCheckout();
  const project = await UserProject.make({
    ...PACKAGE_JSON,
    "deno.json": { imports: { showrunner: "./showrunner/mod.ts" } },
    "show.ts": show("showrunner", server.origin),
  });
  // A repository of its own, so that what is not yet committed is tested too.
  const repository = scratch();
  const git = ["git", "-C", ROOT, `--git-dir=${repository}`, "--work-tree=.", "-c", "commit.gpgSign=false"];
  await project.run(["git", "init", "--bare", repository]);
  await project.run([...git, "add", "deno.json", "mod.ts", "src", "ffi"]);
  await project.run([...git, "-c", "user.name=test", "-c", "user.email=", "commit", "-qm", "All"]);
  await project.run(["git", "clone", `file://${repository}`, "showrunner"]);
  await fetchAnew(project, server.origin);
  const showrunner = "deno run -A -c deno.json showrunner/src/cli/main.ts".split(" ");
  await assertWorks(project, [...showrunner, "run", "show.ts", "--offline"], showrunner);
});

async function installCommand(project, origin) {
  const root = scratch();
  const install = "deno install -g -A --no-lock -n showrunner".split(" ");
  await project.run([...install, "--root", root, `--reload=${origin}`, `${origin}/src/cli/main.ts`]);
  return join(root, "bin", "showrunner");
}

Deno.test("installed as a command, it runs and schedules a script that imports by URL", async () => {
  await using server = serveCheckout();
  const { origin } = server;
  const project = await UserProject.make({ ...PACKAGE_JSON, "show.ts": show(`${origin}/mod.ts`, origin) });
  const showrunner = await installCommand(project, origin);
  await assertWorks(project, [showrunner, "run", "show.ts", "--offline"], [showrunner]);
});

Deno.test("installed as a command, it gives a task its import map, and says how a run gets it", async () => {
  await using server = serveCheckout();
  const { origin } = server;
  const project = await UserProject.make({
    "deno.json": { imports: { showrunner: `${origin}/mod.ts` } },
    "show.ts": show("showrunner", origin),
  });
  const showrunner = await installCommand(project, origin);
  const { success, log } = await project.start([showrunner, "run", "show.ts", "--offline"]).ended;
  assert.ok(!success);
  const [, wayOut] = /"showrunner" is mapped in .*deno\.json.* in place of showrunner, use (.*)/.exec(log);
  await assertWorks(project, ["sh", "-c", `${wayOut} run show.ts --offline`], [showrunner]);
});
