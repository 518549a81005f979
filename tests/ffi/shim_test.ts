import assert from "node:assert/strict";
import { join } from "node:path";
import { SHIM_SOURCES } from "../../ffi/sources.ts";
import { scratch } from "../support/scratch.ts";

const FFI = join(import.meta.dirname!, "../../ffi");
const STRICT = ["-std=gnu11", "-Wall", "-Wextra", "-Werror"];

async function run(program: string, args: string[], env: Record<string, string> = {}) {
  const { code, stdout, stderr } = await new Deno.Command(program, { args, env }).output();
  return { code, output: new TextDecoder().decode(stdout).trim(), errors: new TextDecoder().decode(stderr) };
}

async function compile(args: string[]) {
  const libraries = ["libavformat", "libavcodec", "libswscale", "libswresample", "libavutil"];
  const flags = (await run("pkg-config", ["--cflags", "--libs", ...libraries])).output.split(/\s+/);
  const { code, errors } = await run("cc", [...STRICT, ...args, ...flags, "-lm"]);
  assert.equal(code, 0, errors);
}

const units = (pattern: RegExp) =>
  Object.keys(SHIM_SOURCES).filter((name) => pattern.test(name)).map((name) => join(FFI, name));

/** Loads the shim in a process of its own, and gives its status and its log. */
async function load(env: Record<string, string>, permissions = ["-A"]) {
  const script = scratch("load.ts");
  await Deno.writeTextFile(
    script,
    `import { loadShim, shimStatus } from "${import.meta.resolve("../../src/media/shim.ts")}";
     await loadShim(true);
     console.log(JSON.stringify(shimStatus()));`,
  );
  const { output, errors } = await run(Deno.execPath(), ["run", "-q", ...permissions, script], {
    SHOWRUNNER_SHIM: "",
    ...env,
  });
  return { ...JSON.parse(output), errors };
}

Deno.test("every C file in ffi/ is part of the shim", () => {
  const names = [...Deno.readDirSync(FFI)].map(({ name }) => name).filter((name) => /\.[ch]$/.test(name));
  assert.deepEqual(Object.keys(SHIM_SOURCES).sort(), names.sort());
});

Deno.test("the shim builds without a warning, and so with no deprecated call", async () => {
  await compile([
    "-O3",
    "-fPIC",
    "-shared",
    "-Wl,--no-undefined",
    "-o",
    scratch("shim.so"),
    ...units(/\.c$/),
  ]);
});

Deno.test("the encoder's C interface is clean under the sanitizers", async (t) => {
  const program = scratch("encode_test");
  const source = join(import.meta.dirname!, "encode_test.c");
  const sanitizers = ["-g", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"];
  await compile([...sanitizers, `-I${FFI}`, "-o", program, source, ...units(/^(common|encode.*)\.c$/)]);

  await t.step("encoding, retuning, draining and refusing", async () => {
    const { code, errors } = await run(program, []);
    assert.equal(code, 0, errors);
  });
  await t.step("uploading to a device", async () => {
    // Vulkan's drivers keep memory until the process ends.
    const { code, errors } = await run(program, ["upload"], { ASAN_OPTIONS: "detect_leaks=0" });
    assert.equal(code, 0, errors || "FFmpeg found no Vulkan device");
  });
});

Deno.test("two processes compile the shim at once, and a third needs no compiler", async () => {
  const env = { SHOWRUNNER_CACHE: scratch() };
  const [first, second] = await Promise.all([load(env), load(env)]);
  assert.ok(first.path, first.problem);
  assert.equal(second.path, first.path);
  assert.equal([...Deno.readDirSync(join(env.SHOWRUNNER_CACHE, "shim"))].length, 1);
  assert.equal((await load({ ...env, CC: "no-such-compiler" })).path, first.path);
});

Deno.test("without a compiler, a cache or --allow-ffi, one log line says what to do", async () => {
  const bare = await load({ SHOWRUNNER_CACHE: scratch(), CC: "no-such-compiler" });
  assert.equal(bare.path, undefined);
  assert.match(bare.errors, /^warning: .*ffmpeg binary.*no-such-compiler is not installed; .*install.*\n$/);
  assert.match(
    (await load({ SHOWRUNNER_CACHE: "/dev/null" })).errors,
    /^warning: .*not writable; set SHOWRUNNER_CACHE/,
  );
  assert.match((await load({}, ["-A", "--deny-ffi"])).errors, /^warning: .*--allow-ffi\n$/);
});
