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
  const path = join(folder, `${await fingerprint([SHIM_SOURCES, FLAGS, Deno.build.target])}.so`);
  try {
    Deno.dlopen(path, {});
  } catch {
    // Not there yet, or linked to an FFmpeg that has since been replaced.
    await compile(folder, path);
    Deno.dlopen(path, {});
  }
  return path;
}

async function compile(folder: string, path: string): Promise<void> {
  const libraryFlags = (await run("pkg-config", ["--cflags", "--libs", ...LIBRARIES])).trim().split(/\s+/);
  // Built apart and renamed, so that two processes can do this at once.
  const scratch = await scratchIn(folder);
  try {
    const names = Object.keys(SHIM_SOURCES);
    await Promise.all(names.map((name) => Deno.writeTextFile(join(scratch, name), SHIM_SOURCES[name])));
    const units = names.filter((name) => name.endsWith(".c"));
    await run(
      environment("CC") ?? "cc",
      [...FLAGS, ...units, "-o", "shim.so", ...libraryFlags, "-lm"],
      scratch,
    );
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

async function run(program: string, args: string[], cwd?: string): Promise<string> {
  let output: Deno.CommandOutput;
  try {
    output = await new Deno.Command(program, { args, cwd }).output();
  } catch (thrown) {
    if (thrown instanceof Deno.errors.NotFound) throw new Error(`${program} is not installed; ${REMEDY}`);
    throw thrown;
  }
  const decode = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);
  if (output.success) return decode(output.stdout);
  const lines = decode(output.stderr).trim().split("\n");
  throw new Error(`${program} said "${lines.find((line) => line.includes("error")) ?? lines[0]}"; ${REMEDY}`);
}
