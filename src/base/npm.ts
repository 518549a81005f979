import { dirname, join, resolve } from "node:path";
import type * as msgpack from "npm:@msgpack/msgpack@3.1.3";
import type * as canvas from "npm:@napi-rs/canvas@1.2.1";
import type * as bullmq from "npm:bullmq@6.7.12";
import type * as croner from "npm:croner@11.1.0";
import type * as ical from "npm:ical.js@2.2.1";
import type * as ioredis from "npm:ioredis@6.2.0";
import type * as puppeteer from "npm:puppeteer-core@26.3.0";
import { cacheFolder } from "./environment.ts";
import { exists } from "./exists.ts";
import { log, messageOf } from "./log.ts";
import type { WsPackage } from "./ws_package.ts";
import { Owner } from "./owner.ts";

/** RNNoise's C functions and their memory. The package has no types of its own. */
export interface RnnoiseBuild {
  HEAPF32: Float32Array;
  _malloc(bytes: number): number;
  _free(pointer: number): void;
  _rnnoise_create(model: 0): number;
  _rnnoise_destroy(state: number): void;
  _rnnoise_process_frame(state: number, output: number, input: number): number;
}

/** What each package exports. Only types are imported, so nothing is downloaded before it is used. */
export interface Packages {
  "@echogarden/rnnoise-wasm": { default(): Promise<RnnoiseBuild> };
  "@msgpack/msgpack": typeof msgpack;
  "@napi-rs/canvas": typeof canvas;
  "bullmq": typeof bullmq;
  "croner": typeof croner;
  "ical.js": typeof ical;
  "ioredis": typeof ioredis;
  "puppeteer-core": typeof puppeteer;
  "ws": WsPackage;
}

export type PackageName = keyof Packages;

/** The pinned versions. A test holds every `npm:` specifier in src/ to this table. */
export const PACKAGE_VERSIONS: Readonly<Record<PackageName, string>> = {
  "@echogarden/rnnoise-wasm": "0.2.0",
  "@msgpack/msgpack": "3.1.3",
  "@napi-rs/canvas": "1.2.1",
  "bullmq": "6.7.12",
  "croner": "11.1.0",
  "ical.js": "2.2.1",
  "ioredis": "6.2.0",
  "puppeteer-core": "26.3.0",
  "ws": "8.23.4",
};

/** Optional peers that a package looks for beside itself. */
const PEERS: Partial<Record<PackageName, PackageName[]>> = { bullmq: ["ioredis"] };

const loads = new Map<PackageName, Promise<unknown>>();

/** Gives what `import * as` would, downloading the package on first use. A failed load can be tried again. */
export function loadPackage<Name extends PackageName>(name: Name): Promise<Packages[Name]> {
  const load = loads.get(name) ?? importOrInstall(name).catch((thrown) => {
    loads.delete(name);
    throw new Error(`Cannot load the npm package ${pinned(name)}: ${explain(thrown)}`, { cause: thrown });
  });
  loads.set(name, load);
  return load as Promise<Packages[Name]>;
}

function pinned(name: PackageName): string {
  return `${name}@${PACKAGE_VERSIONS[name]}`;
}

async function importOrInstall(name: PackageName): Promise<unknown> {
  // Computed, as Deno downloads a literal one at start.
  const specifier = `npm:${pinned(name)}`;
  try {
    // For no script: Deno leaves the context of a dynamic import in force afterwards.
    return await Owner.run(undefined, () => import(specifier));
  } catch (thrown) {
    // Beside a package.json, Deno looks only in that project's node_modules.
    if ((thrown as { code?: string }).code !== "ERR_MODULE_NOT_FOUND") throw thrown;
  }
  const folder = resolve(cacheFolder("npm", `${pinned(name).replace("/", "+")}-${Deno.build.target}`));
  const manifest = join(folder, "package.json");
  if (!exists(manifest)) await install(name, folder);
  // Not imported, as it is slow to load.
  const exports: object = process.getBuiltinModule("node:module").createRequire(manifest)(name);
  return { default: exports, ...exports };
}

async function install(name: PackageName, folder: string): Promise<void> {
  log.info(`Installing ${pinned(name)} in "${folder}"`);
  await Deno.mkdir(dirname(folder), { recursive: true });
  // Installed apart and renamed, so that two processes can do this at once, and neither sees half of it.
  const scratch = await Deno.makeTempDir({ dir: dirname(folder) });
  try {
    const wanted = [name, ...PEERS[name] ?? []].map((each) => [each, PACKAGE_VERSIONS[each]]);
    const manifest = JSON.stringify({ dependencies: Object.fromEntries(wanted) });
    await Deno.writeTextFile(join(scratch, "package.json"), manifest);
    const { success, stderr } = await new Deno.Command(Deno.execPath(), {
      // Hoisted, because links to absolute paths, as on Windows, would not survive the renaming.
      args: ["install", "--quiet", "--no-lock", "--node-modules-dir=manual", "--node-modules-linker=hoisted"],
      cwd: scratch,
      env: { NO_COLOR: "1" },
    }).output();
    if (!success) throw new Error(new TextDecoder().decode(stderr).replace(/^error: /, ""));
    await Deno.rename(scratch, folder).catch((thrown) => {
      if (!exists(join(folder, "package.json"))) throw thrown;
    });
  } finally {
    if (exists(scratch)) await Deno.remove(scratch, { recursive: true });
  }
}

/** The cause and the way out. Packages wrap what Deno refuses them in errors of their own. */
function explain(thrown: unknown): string {
  for (let link = thrown; link instanceof Error; link = link.cause) {
    if (/--allow-\w+/.test(link.message)) return link.message.split("\n")[0];
  }
  const cause = messageOf(thrown).trim().split("\n")[0];
  return /https?:\/\/|--cached-only/.test(messageOf(thrown))
    ? `${cause}; it is downloaded on first use, so run this once with access to the npm registry`
    : cause;
}
