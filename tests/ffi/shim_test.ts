import assert from "node:assert/strict";
import { join } from "node:path";
import { SHIM_SOURCES } from "../../ffi/sources.ts";
import { libraryFlags } from "../../src/media/shim_build.ts";
import { scratch } from "../support/scratch.ts";

const FFI = join(import.meta.dirname!, "../../ffi");
const STRICT = ["-std=gnu11", "-Wall", "-Wextra", "-Werror"];

async function run(program: string, args: string[], env: Record<string, string> = {}) {
  const { code, stdout, stderr } = await new Deno.Command(program, { args, env }).output();
  return { code, output: new TextDecoder().decode(stdout).trim(), errors: new TextDecoder().decode(stderr) };
}

async function compile(args: string[]) {
  const { code, errors } = await run("cc", [...STRICT, ...args, ...await libraryFlags()]);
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

Deno.test("an FFmpeg that PKG_CONFIG_PATH names has a shim of its own, which finds it where it lies", async () => {
  // The same FFmpeg, but for one more library, in a folder that the loader does not know.
  const folder = join(scratch(), "my ffmpég");
  await Deno.mkdir(folder);
  const source = join(folder, "private.c");
  await Deno.writeTextFile(source, "int private_symbol;");
  await compile(["-shared", "-o", join(folder, "libprivate.so"), source]);
  const original = (await run("pkg-config", ["--variable=pcfiledir", "libavutil"])).output;
  await Deno.writeTextFile(
    join(folder, "libavutil.pc"),
    (await Deno.readTextFile(join(original, "libavutil.pc")))
      .replace(/^Libs:/m, `Libs: -L"${folder}" -Wl,--no-as-needed -lprivate`),
  );

  const env = { SHOWRUNNER_CACHE: scratch() };
  const [usual, other] = await Promise.all([
    load(env),
    load({ ...env, PKG_CONFIG_PATH: `${folder}:${original}` }),
  ]);
  assert.ok(other.path, other.problem);
  assert.notEqual(other.path, usual.path);
  assert.ok((await run("ldd", [other.path])).output.includes(join(folder, "libprivate.so")));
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
