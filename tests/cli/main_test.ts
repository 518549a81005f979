import assert from "node:assert/strict";
import manifest from "../../deno.json" with { type: "json" };
import { collectionFile, oldCollection } from "../support/collections.ts";
import { showrunner } from "../support/scripts.ts";

Deno.test("help and the version go to standard output", async () => {
  assert.deepEqual(await showrunner(["--version"]).ended, {
    code: 0,
    stdout: `showrunner ${manifest.version}\n`,
    stderr: "",
  });
  assert.match((await showrunner(["--help"]).ended).stdout, /run .*record .*inspect .*doctor /s);
  assert.match(
    (await showrunner(["record", "-h"]).ended).stdout,
    /^Usage: showrunner record INPUT -o FILE.*--duration D/s,
  );
});

Deno.test("a wrong call exits with 2 and a failure with 1, each with its cause", async () => {
  const calls = [
    [[], 2, /Usage/],
    [["recrod"], 2, /did you mean "record"/],
    [["run"], 2, /name a script/],
    [["run", "a.ts", "--ofline"], 2, /did you mean "--offline"/],
    [["record", "a.mkv"], 2, /-o out.mkv/],
    [["record", "a.mkv", "-o", "b.mkv", "--duration", "5"], 2, /90s, 50m or 1h30m/],
    [["record", "a.mkv", "-o", "b.mkv"], 1, /"a.mkv".*no such file/],
    [["inspect", "absent.json"], 1, /no such file/],
  ];
  for (const [args, expected, message] of calls) {
    const { code, stdout, stderr } = await showrunner(args).ended;
    assert.deepEqual([code, stdout], [expected, ""], args.join(" "));
    assert.match(stderr, message);
  }
});

Deno.test("inspect lists scenes, and what is lacking, as text and as JSON", async () => {
  const path = collectionFile(oldCollection());
  const report = JSON.parse((await showrunner(["inspect", path, "--json"]).ended).stdout);
  assert.deepEqual(Object.keys(report), ["scenes", "unavailable", "missingFiles"]);
  assert.deepEqual(report.scenes[0], { name: "Pause", items: ["Blue"] });
  assert.match(
    (await showrunner(["inspect", path]).ended).stdout,
    /^ {2}Pause\n {4}Blue\n.*Capture \(some_capture_card\)/ms,
  );
});

Deno.test("doctor tries each part", async () => {
  const { code, stdout } = await showrunner(["doctor"]).ended;
  assert.equal(code, 0);
  for (const part of ["WebGPU adapter", "FFmpeg", "Shim", "obs_x264", "Fonts", "Chromium"]) {
    assert.match(stdout, new RegExp(`^ok +${part} `, "m"));
  }
});

Deno.test("doctor names the remedy for a lack, and fails without FFmpeg", async () => {
  const env = { SHOWRUNNER_FFMPEG: "/nonexistent/ffmpeg", SHOWRUNNER_CHROMIUM: "/nonexistent/chromium" };
  const { code, stdout } = await showrunner(["doctor"], { env }).ended;
  assert.equal(code, 1);
  assert.match(stdout, /^FAIL +FFmpeg .*install FFmpeg 5.1/m);
  assert.match(stdout, /^lack +Chromium .*SHOWRUNNER_CHROMIUM/m);
});
