import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { collectionFile, scene } from "../support/collections.ts";
import { lumas } from "../support/inspect_media.ts";
import { scratch } from "../support/scratch.ts";
import { MOD, Program, script, showrunner } from "../support/scripts.ts";

const SMALL = "const studio = await obs.Studio.open({ width: 64, height: 36 });";

const GREETER = `
  export const script_description = () => "<b>Greets</b> somebody.";
  export const script_defaults = (s) => s.setDefaults({ who: "world", code: 0 });
  export const script_properties = () => ({ code: { type: "int", label: "Exit code", min: 0, max: 9 } });
  export const script_load = (s) => obs.timer_add(() => obs.script_quit(s.getInt("code")), 1000);
  export const script_update = (s) => console.log("hello", s.getString("who"), obs.obs_frontend_get_scene_names().join());
  export const script_unload = () => console.log("bye");
  obs.runScript(import.meta);`;

Deno.test("a script with hooks runs until it quits, under the command and by itself", async () => {
  const collection = collectionFile({ resolution: { x: 64, y: 36 }, sources: [scene("Stage", [])] });
  const args = [
    script(GREETER),
    "--offline",
    "--collection",
    collection,
    "--set",
    "who=a=b",
    "--set",
    "code=3",
  ];
  const expected = { code: 3, stdout: "hello a=b Stage\nbye\n", stderr: "" };
  assert.deepEqual(await showrunner(["run", ...args]).ended, expected);
  assert.deepEqual(await new Program(args).ended, expected);
});

Deno.test("--help lists a script's settings and starts nothing, and a wrong setting exits with 2", async () => {
  const [path, plain] = [script(GREETER), script(`console.log("RAN");`)];
  const { stdout } = await showrunner(["run", path, plain, "--help"]).ended;
  assert.match(
    stdout,
    /show.ts: Greets somebody.\n\n +--set code=... +Exit code: a whole number from 0 to 9 \[0\]\n +--set who/,
  );
  assert.doesNotMatch(stdout, /hello|RAN/);
  const wrong = await showrunner(["run", path, plain, "--set", "woh=me"]).ended;
  assert.deepEqual([wrong.code, wrong.stdout], [2, ""]);
});

Deno.test("a module without hooks runs until it and its outputs have finished", async () => {
  const program = showrunner([
    "run",
    "--offline",
    script(`${SMALL}
    const recording = await studio.record("out.mkv");
    studio.after("1s", () => recording.stop());`),
  ]);
  assert.equal((await program.ended).code, 0);
  assert.equal((await lumas(join(program.cwd, "out.mkv"))).length, 30);
});

Deno.test("a module that starts and shuts down the engine itself runs to its end", async () => {
  const { code, stdout } = await showrunner([
    "run",
    script(`await obs.obs_startup(); await obs.obs_shutdown();
    await new Promise((resolve) => setTimeout(resolve, 50)); console.log("end");`),
  ]).ended;
  assert.deepEqual([code, stdout], [0, "end\n"]);
});

Deno.test("a module that throws exits with 1, and its recording is whole", async () => {
  const program = showrunner([
    "run",
    "--offline",
    script(`${SMALL} await studio.record("out.mp4"); await studio.sleep(1000); throw new Error("oops");`),
  ]);
  const { code, stderr } = await program.ended;
  assert.match(stderr, /Cannot run show.ts, line 2: oops/);
  assert.deepEqual([code, (await lumas(join(program.cwd, "out.mp4"))).length], [1, 30]);
});

for (const signal of ["SIGINT", "SIGTERM"]) {
  Deno.test(`after ${signal}, script_unload runs and then the recording is finished`, async () => {
    await using program = showrunner([
      "run",
      script(`let recording;
      export async function script_load() { ${SMALL} recording = await studio.record("out.mp4"); studio.after(300, () => console.log("ready")); }
      export const script_unload = () => console.log("recording", recording.active);`),
    ]);
    await program.prints("ready");
    const { code, stdout } = await program.signal(signal);
    assert.deepEqual([code, stdout], [0, "ready\nrecording true\n"]);
    assert.ok((await lumas(join(program.cwd, "out.mp4"))).length >= 9);
  });
}

Deno.test("--watch survives a broken edit, and takes the next good one", async () => {
  const version = (name) => `export const script_load = () => console.log("load ${name}");`;
  const path = script(version("one"));
  await using program = showrunner(["run", path, "--watch"]);
  await program.prints("load one");
  script("throw new Error('typo');", path);
  await program.prints("The previous show.ts goes on");
  script(version("two"), path);
  await program.prints("load two");
  assert.equal((await program.signal("SIGINT")).code, 0);
});

Deno.test("a script that imports another copy of the module is told which one to import", async () => {
  const copy = scratch();
  for (const part of ["mod.ts", "src", "ffi"]) {
    cpSync(new URL(part, MOD), join(copy, part), { recursive: true });
  }
  const [path, other] = [scratch("show.ts"), pathToFileURL(join(copy, "mod.ts"))];
  for (const use of ["export function script_load() {}", "await Studio.open();"]) {
    Deno.writeTextFileSync(path, `import { Studio } from "${other}"; void Studio; ${use}`);
    const { code, stderr } = await showrunner(["run", path, "--offline"]).ended;
    assert.equal(code, 1);
    assert.ok(stderr.includes(`"${other}": this process runs the one at "${MOD}"`), stderr);
  }
});

Deno.test("a script that a collection names is not run", async () => {
  const marker = scratch("ran");
  const named = script(`Deno.writeTextFileSync(${JSON.stringify(marker)}, "");`, scratch("named.ts"));
  const collection = collectionFile({
    sources: [],
    modules: { "scripts-tool": [{ path: named, settings: {} }] },
  });
  const { code } = await showrunner(["run", script(""), "--collection", collection, "--offline"]).ended;
  assert.deepEqual([code, existsSync(marker)], [0, false]);
});
