import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { loadPackage, PACKAGE_VERSIONS } from "../../src/base/npm.ts";
import { scratch } from "../support/scratch.ts";

const LOADER = new URL("../../src/base/npm.ts", import.meta.url).href;
const USE_CRONER = `console.log(typeof (await loadPackage("croner")).Cron)`;

const newFolder = () => Deno.makeTempDirSync({ dir: scratch("") });

function project(besidePackageJson: boolean, code: string) {
  const folder = newFolder();
  if (besidePackageJson) Deno.writeTextFileSync(join(folder, "package.json"), "{}");
  Deno.writeTextFileSync(join(folder, "main.ts"), `import { loadPackage } from "${LOADER}";\n${code}`);
  return folder;
}

async function run(cwd: string, env: Record<string, string> = {}, ...flags: string[]) {
  const { stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "--quiet", "-A", ...flags, "main.ts"],
    cwd,
    env: { SHOWRUNNER_CACHE: newFolder(), NO_COLOR: "1", ...env },
  }).output();
  return { out: new TextDecoder().decode(stdout).trim(), errors: new TextDecoder().decode(stderr) };
}

/** An empty cache, and a registry on a port that was free a moment ago. */
function offline() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return { DENO_DIR: newFolder(), NPM_CONFIG_REGISTRY: `http://127.0.0.1:${listener.addr.port}/` };
}

Deno.test("a package is loaded once", async () => {
  assert.equal(loadPackage("croner"), loadPackage("croner"));
  assert.equal(typeof (await loadPackage("croner")).Cron, "function");
});

Deno.test("two processes beside a package.json load a package at once, and leave that folder alone", async () => {
  const [folder, cache] = [project(true, USE_CRONER), newFolder()];
  const runs = await Promise.all([1, 2].map(() => run(folder, { SHOWRUNNER_CACHE: cache })));
  assert.deepEqual(runs.map(({ out }) => out), ["function", "function"]);
  assert.deepEqual(readdirSync(folder).sort(), ["main.ts", "package.json"]);
  assert.equal(readdirSync(join(cache, "npm")).length, 1);
  assert.equal((await run(folder, { SHOWRUNNER_CACHE: cache, ...offline() })).out, "function");
});

Deno.test("without a registry, only the use of a package fails, and says why", async () => {
  const code = `console.log("started"); ${USE_CRONER}`;
  const runs = await Promise.all([true, false].map((beside) => run(project(beside, code), offline())));
  for (const { out, errors } of runs) {
    assert.equal(out, "started");
    assert.match(errors, /Cannot load the npm package croner@.*access to the npm registry/);
  }
});

Deno.test("a missing permission is named", async () => {
  const { errors } = await run(project(false, `await loadPackage("@napi-rs/canvas")`), {}, "--deny-ffi");
  assert.match(errors, /Cannot load the npm package @napi-rs\/canvas@.*--allow-ffi/);
});

Deno.test("the source imports only the types of packages, at the pinned versions", () => {
  const root = fileURLToPath(new URL("../../src", import.meta.url));
  const imports = (readdirSync(root, { recursive: true }) as string[]).filter((name) => name.endsWith(".ts"))
    .map((name) => Deno.readTextFileSync(join(root, name)))
    .flatMap((code) => [...code.matchAll(/^import ([^;]*) from "npm:(.+)@([^/"]+)/gm)]);
  assert.ok(imports.length > 0);
  for (const [line, what, name, version] of imports) {
    assert.match(what, /^type /, line);
    assert.equal(version, PACKAGE_VERSIONS[name as keyof typeof PACKAGE_VERSIONS], line);
  }
});
