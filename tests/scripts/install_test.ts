import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "../support/scratch.ts";

const RECENT_DENO = 'echo "deno 2.10.0 (stable)"';
const BASICS = ["awk", "sort", "sed", "env", "mkdir", "chmod", "ln", "true"];

/** Runs the installer on a machine that has only these programs. Returns what it said and ran. */
async function provide(need, programs) {
  const root = scratch();
  cpSync(join(import.meta.dirname, "../../scripts"), join(root, "scripts"), { recursive: true });
  const bin = scratch();
  for (const name of BASICS) {
    Deno.symlinkSync(
      ["/usr/bin", "/bin"].map((folder) => join(folder, name)).find(existsSync),
      join(bin, name),
    );
  }
  for (const [name, body] of Object.entries({ id: "echo 0", ...programs })) {
    const script = `#!/bin/sh\necho "${name} $*" >>"${root}/calls"\n${body}\n`;
    Deno.writeTextFileSync(join(bin, name), script, { mode: 0o755 });
  }
  const { code, stdout, stderr } = await new Deno.Command("/bin/bash", {
    args: ["-euo", "pipefail", "-c", `source scripts/install.sh; provide ${need}; deno --version`],
    cwd: root,
    clearEnv: true,
    env: { PATH: bin },
  }).output();
  const [deno, said] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  return { code, deno, said, calls: Deno.readTextFileSync(join(root, "calls")) };
}

Deno.test("a machine that has everything installs nothing, and hears nothing", async () => {
  const { code, said, calls } = await provide("test", {
    "deno": RECENT_DENO,
    "dpkg-query": "printf installed",
    "apt-get": "",
  });
  assert.deepEqual([code, said], [0, ""]);
  assert.doesNotMatch(calls, /apt-get/);
});

Deno.test("the demo installs only its own packages, through sudo if need be", async () => {
  const { said, calls } = await provide("demo", {
    "deno": RECENT_DENO,
    "dpkg-query": "exit 1",
    "apt-get": "",
    "id": "echo 1000",
    "sudo": 'shift; exec "$@"',
  });
  assert.match(said, /^Installing ffmpeg /);
  assert.match(calls, /^sudo .* install .*mesa-vulkan-drivers/m);
  assert.doesNotMatch(calls, /chromium|redis/);
});

Deno.test("where nothing can be installed, the line to run is printed", async () => {
  const debian = { "deno": RECENT_DENO, "dpkg-query": "exit 1", "apt-get": "", "id": "echo 1000" };
  assert.match((await provide("demo", debian)).said, /sudo apt-get install ffmpeg /);
  assert.match((await provide("demo", { deno: RECENT_DENO, brew: "" })).said, /brew install ffmpeg/);
  const { code, said } = await provide("demo", { deno: "echo deno 1.46.3" });
  assert.equal(code, 1);
  assert.match(said, /Cannot install Deno[^]*brew install deno/);
});

Deno.test("an old Deno gives way to the pinned one, without npm's install scripts", async () => {
  const binary = ".tools/node_modules/@deno/any/deno";
  const { deno, calls } = await provide("demo", {
    "deno": "echo deno 2.9.5",
    "dpkg-query": "printf installed",
    "npm": `mkdir -p .tools/node_modules/@deno/any; printf '#!/bin/sh\\necho deno 2.9.6' >${binary}`,
  });
  assert.equal(deno, "deno 2.9.6\n");
  assert.match(calls, /npm install .*--ignore-scripts.* deno@2\.9\.6/);
});
