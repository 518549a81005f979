import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { cacheFolder } from "../../src/base/environment.ts";
import { ROOT, UserProject } from "../support/user_project.ts";

const MANUAL = Deno.readTextFileSync(join(ROOT, "docs/install.md"));
const MODULE = pathToFileURL(join(ROOT, "mod.ts"));
const GREY = { clip: [160, 60, [128, 128, 128]] };
const YELLOW = { ...GREY, overlay: [32, 130, [255, 255, 0]] };

/** The flags that the manual's table gives for a job. */
function flagsFor(job) {
  const row = MANUAL.split("\n").find((line) => line.startsWith(`| ${job} `));
  return /`(-.*?)`/.exec(row.split("|")[2])[1].replaceAll("$SHOWRUNNER_CACHE", cacheFolder()).split(" ");
}

const projectWith = (overlay = "") =>
  UserProject.make({
    "show.ts": `
      import { Studio } from "${MODULE}";
      await using studio = await Studio.open({ width: 320, height: 180, clock: "offline" });
      const scene = studio.program = studio.scene();
      scene.add(studio.media("clip.mkv"));
      ${overlay && `scene.add(${overlay}, { x: 16, y: 100 });`}
      await using _ = await studio.record("show.mkv", { overwrite: true });
      await studio.sleep(200);`,
  });

const runWith = (project, flags, ...args) =>
  project.start(["deno", "run", "--quiet", "--no-prompt", ...flags, ...args], {
    SHOWRUNNER_CACHE: cacheFolder(),
  })
    .ended;

const TEXT = `studio.text("██", { color: "#ff0" })`;
const PAGE =
  `studio.source("browser_source", { url: "data:text/html,<body bgcolor=yellow>", css: "", width: 64, height: 64 })`;

for (
  const [job, overlay, points] of [
    ["Record", "", GREY],
    ["The same through the shim", "", GREY],
    ["With text", TEXT, YELLOW],
    ["With web pages", PAGE, YELLOW],
  ]
) {
  Deno.test(`the manual's flags are enough: ${job}`, async () => {
    const project = await projectWith(overlay);
    const { success, log } = await runWith(project, flagsFor(job), "show.ts");
    assert.ok(success, log);
    const complaints = log.split("\n").filter((line) => /warning|error/i.test(line));
    assert.equal(complaints.length, job === "Record" ? 1 : 0, log);
    await project.assertRecorded("show.mkv", 6, points);
  });
}

Deno.test("the manual's flags are enough: Inspect", async () => {
  const project = await UserProject.make({ "stage.json": { sources: [{ id: "scene", name: "Wide" }] } });
  const { success, log } = await runWith(
    project,
    flagsFor("Inspect"),
    join(ROOT, "src/cli/main.ts"),
    "inspect",
    "stage.json",
  );
  assert.ok(success, log);
  assert.match(log, /Wide/);
});

Deno.test("the manual's flags are enough: Record, with the remote control", async () => {
  const project = await UserProject.make({
    "show.ts": `
      import { serveRemote, Studio } from "${MODULE}";
      await using _ = await Studio.open({ width: 320, height: 180 });
      const remote = await serveRemote({ port: 0, password: "open sesame" });
      console.log(await (await fetch(remote.url)).text());`,
  });
  const { success, log } = await runWith(project, flagsFor("Record, with"), "show.ts");
  assert.ok(success, log);
  assert.match(log, /<html/);
  assert.match(
    (await runWith(project, flagsFor("Record, with").slice(0, -1), "show.ts")).log,
    /Cannot listen.*--allow-net/,
  );
});

Deno.test("a permission that is missing is named", async () => {
  const [plain, titled] = [await projectWith(), await projectWith(TEXT)];
  const cases = [
    [plain, "Record", "--allow-run", /Cannot .*--allow-run/],
    [plain, "Record", "--allow-read", /Cannot play "clip.mkv".*--allow-read/],
    [plain, "Record", "--allow-write", /Cannot record to "show.mkv".*--allow-write/],
    [titled, "With text", "--allow-ffi", /Cannot draw text.*--allow-ffi/],
  ];
  for (const [project, job, missing, message] of cases) {
    const { log } = await runWith(
      project,
      flagsFor(job).filter((flag) => !flag.startsWith(missing)),
      "show.ts",
    );
    assert.match(log, message);
  }
});
