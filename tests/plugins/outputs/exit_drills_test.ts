import assert from "node:assert/strict";
import { join } from "node:path";
import { counted, frameNumbers } from "../../support/counting_studio.ts";
import { framesIn, inspect } from "../../support/inspect_media.ts";
import { muxersOf } from "../../support/muxer_processes.ts";
import { scratch } from "../../support/scratch.ts";
import { Program } from "../../support/scripts.ts";
import { until } from "../../support/until.ts";

const WAIT = "setInterval(() => {}, 1000);";

/** Runs a script that has recorded 5 s to an MKV and an MP4 and has not stopped, when it gets to `ending`. */
async function recordingScript(ending) {
  const folder = scratch();
  const [script, ...files] = ["show.ts", "a.mkv", "a.mp4"].map((name) => join(folder, name));
  Deno.writeTextFileSync(
    script,
    `import { countingStudio } from "${import.meta.resolve("../../support/counting_studio.ts")}";
    const studio = await countingStudio();
    for (const file of Deno.args) await studio.record(file);
    await studio.sleep(5000);
    console.log("recorded");
    ${ending}`,
  );
  const program = new Program(["--no-config", script, ...files]);
  await program.prints("recorded");
  return {
    child: program.child,
    files,
    hears: (text) => program.prints(text),
    muxers: () => muxersOf(folder),
    exitCode: async () => (await until(() => program.code !== undefined), program.code),
    async [Symbol.asyncDispose]() {
      await program[Symbol.asyncDispose]();
      for (const pid of await muxersOf(folder)) Deno.kill(pid, "SIGKILL");
    },
  };
}

for (const [what, wholeTree] of [["the process", false], ["the whole tree", true]]) {
  Deno.test(`after SIGKILL of ${what}, files play and lack at most 2 s, and no FFmpeg is left`, async () => {
    await using script = await recordingScript(WAIT);
    // Time stands still, so what is not on disk after this never would be.
    for (const file of script.files) await until(async () => await framesIn(file) >= 90);
    const muxers = await script.muxers();
    assert.equal(muxers.length, 2);
    for (const pid of wholeTree ? muxers : []) Deno.kill(pid, "SIGSTOP");
    script.child.kill("SIGKILL");
    for (const pid of wholeTree ? muxers : []) Deno.kill(pid, "SIGKILL");
    await until(async () => (await script.muxers()).length === 0);
    for (const file of script.files) {
      assert.deepEqual((await frameNumbers(file)).slice(0, 90), counted(0, 90));
    }
  });
}

const ENDINGS = [
  ["SIGINT", WAIT, 130],
  ["SIGTERM", WAIT, 143],
  ["an uncaught error", "throw new Error('Oh no');", 1],
  ["the end of an offline script", "", 0],
];
for (const [what, ending, code] of ENDINGS) {
  Deno.test(`after ${what}, files are finished and the process exits`, async () => {
    await using script = await recordingScript(ending);
    if (what.startsWith("SIG")) script.child.kill(what);
    assert.equal(await script.exitCode(), code);
    assert.deepEqual(await script.muxers(), []);
    for (const file of script.files) assert.deepEqual(await frameNumbers(file), counted(0, 150));
    assert.equal((await inspect(script.files[1])).video.nb_frames, "150");
  });
}

Deno.test("a second signal ends the process at once, though FFmpeg is stuck", async () => {
  await using script = await recordingScript(WAIT);
  await until(async () => (await script.muxers()).length === 2);
  const muxers = await script.muxers();
  for (const pid of muxers) Deno.kill(pid, "SIGSTOP");
  script.child.kill("SIGINT");
  await script.hears("Finishing the outputs");
  script.child.kill("SIGINT");
  assert.equal(await script.exitCode(), 130);
  assert.deepEqual(await script.muxers(), muxers, "it did not wait to give them up");
});
