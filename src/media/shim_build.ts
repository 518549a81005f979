import { Buffer } from "node:buffer";
import { join } from "node:path";
import { SHIM_SOURCES } from "../../ffi/sources.ts";
import { cacheFolder, environment } from "../base/environment.ts";
import { fingerprint } from "../base/fingerprint.ts";

const LIBRARIES = ["libavformat", "libavcodec", "libswscale", "libswresample", "libavutil"];
// Without the two that start with -fno, loops over floats are not vectorised.
const FLAGS = ["-std=gnu11", "-O3", "-fno-math-errno", "-fno-trapping-math", "-fPIC", "-shared", "-pthread"];
const REMEDY = Deno.build.os === "darwin"
  ? "brew install pkg-config ffmpeg"
  : `apt-get install gcc libc6-dev pkg-config ${LIBRARIES.map((name) => `${name}-dev`).join(" ")}`;

/** The path of a shim that loads. It is compiled if the cache has none for these sources. */
export async function buildShim(): Promise<string> {
  if (Deno.permissions.querySync({ name: "ffi" }).state !== "granted") {
    throw new Error("Deno may not load native code; run with --allow-ffi");
  }
  const folder = cacheFolder("shim");
  const ffmpeg = environment("PKG_CONFIG_PATH") ?? "the system's";
  const path = join(folder, `${await fingerprint([SHIM_SOURCES, FLAGS, Deno.build.target, ffmpeg])}.so`);
  try {
    Deno.dlopen(path, {});
  } catch {
    // Not there yet, or linked to an FFmpeg that has since been replaced.
    await compile(folder, path);
    Deno.dlopen(path, {});
  }
  return path;
}

/** The compiler's flags for the FFmpeg that pkg-config finds. */
export async function libraryFlags(): Promise<string[]> {
  const printed = await run("pkg-config", ["--cflags", "--libs", ...LIBRARIES]);
  // It prints for a shell, with a backslash before a path's spaces and before each byte that is not ASCII.
  const words = Buffer.from(printed).toString("latin1").match(/(?:\\.|[^ \n])+/g) ?? [];
  const flags = words.map((word) => Buffer.from(word.replace(/\\(.)/g, "$1"), "latin1").toString());
  // The loader does not look in a folder that only the linker was told of.
  const folders = flags.filter((flag) => flag.startsWith("-L")).map((flag) => flag.slice(2));
  return [...flags, ...folders.flatMap((folder) => ["-Xlinker", "-rpath", "-Xlinker", folder]), "-lm"];
}

async function compile(folder: string, path: string): Promise<void> {
  const libraries = await libraryFlags();
  // Built apart and renamed, so that two processes can do this at once.
  const scratch = await scratchIn(folder);
  try {
    const names = Object.keys(SHIM_SOURCES);
    await Promise.all(names.map((name) => Deno.writeTextFile(join(scratch, name), SHIM_SOURCES[name])));
    const units = names.filter((name) => name.endsWith(".c"));
    await run(environment("CC") ?? "cc", [...FLAGS, ...units, "-o", "shim.so", ...libraries], scratch);
    await Deno.rename(join(scratch, "shim.so"), path);
  } finally {
    await Deno.remove(scratch, { recursive: true });
  }
}

async function scratchIn(folder: string): Promise<string> {
  try {
    await Deno.mkdir(folder, { recursive: true });
    return await Deno.makeTempDir({ dir: folder });
  } catch (thrown) {
    throw new Error(`the folder "${folder}" is not writable; set SHOWRUNNER_CACHE to one that is`, {
      cause: thrown,
    });
  }
}

async function run(program: string, args: string[], cwd?: string): Promise<Uint8Array> {
  let output: Deno.CommandOutput;
  try {
    output = await new Deno.Command(program, { args, cwd }).output();
  } catch (thrown) {
    if (thrown instanceof Deno.errors.NotFound) throw new Error(`${program} is not installed; ${REMEDY}`);
    throw thrown;
  }
  if (output.success) return output.stdout;
  const lines = new TextDecoder().decode(output.stderr).trim().split("\n");
  // That the linker failed is said after why it did.
  const cause = lines.find((line) => line.includes("error") && !/ld returned|linker command/.test(line));
  throw new Error(`${program} said "${cause ?? lines[0]}"; ${REMEDY}`);
}
