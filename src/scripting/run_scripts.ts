import type { Core } from "../core/core.ts";
import { OBS_OUTPUT_SUCCESS } from "../core/output/constants.ts";
import { core } from "../core/running.ts";
import { stopEngine } from "../engine/engine.ts";
import { guardExit } from "../engine/exit_guard.ts";
import type { Studio } from "../studio/studio.ts";
import { openShow, type ShowOptions } from "./open_show.ts";
import { scriptHelp } from "./script_help.ts";
import { ScriptHost } from "./script_host.ts";
import { WrongCall } from "./wrong_call.ts";

/** The options of `showrunner run`, which a script that starts itself has too. */
export const RUN_OPTIONS = {
  collection: { type: "string" },
  profile: { type: "string" },
  set: { type: "string", multiple: true },
  watch: { type: "boolean" },
  offline: { type: "boolean" },
  help: { type: "boolean", short: "h" },
} as const;

export const RUN_OPTIONS_HELP = `  --collection FILE  Load an OBS scene collection first
  --profile DIR      Take the size, the rate and the outputs from an OBS profile
  --set KEY=VALUE    Give a setting for this run; may be repeated
  --watch            Reload a script when its file changes
  --offline          Run as fast as possible, and open no device or address`;

export interface RunOptions extends ShowOptions {
  set?: string[];
  watch?: boolean;
  /** Starts what is to last as long as the run, such as a server, before the scripts are loaded. */
  beside?(studio: Studio, host: ScriptHost): unknown;
}

/** Runs scripts as a process does, to their end or to a signal, and gives the exit code. */
export async function runScripts(paths: readonly (string | URL)[], options: RunOptions): Promise<number> {
  const set = Object.fromEntries(options.set?.map(assignment) ?? []);
  const studio = await openShow(options);
  const [engine, host] = [core(), new ScriptHost(studio)];
  let finishing = false;
  const finish = async (): Promise<number> => {
    finishing = true;
    await host.close();
    await studio.close();
    // A script may have started the engine before the host did.
    await stopEngine();
    return await host.finished;
  };
  using _guard = guardExit(finish);
  try {
    await options.beside?.(studio, host);
    const loaded = host.load(paths, { set, watch: options.watch });
    const ended = loaded.then(async (scripts) => {
      using _driver = engine.clock.drive();
      if (options.watch || scripts.some(({ hasHooks }) => hasHooks)) await host.finished;
      else host.quit(await outputsEnded(engine));
    });
    // A module that shuts the engine down itself may have more to do after that.
    await Promise.race([ended, host.finished.then(() => host.closed && !finishing ? ended : null)]);
  } finally {
    await finish();
  }
  return await host.finished || Deno.exitCode;
}

/** The help of each script, which may list what the collection holds. */
export async function helpOfScripts(paths: readonly (string | URL)[], options: ShowOptions): Promise<string> {
  await using _studio = await openShow({ ...options, offline: true });
  const texts: string[] = [];
  for (const path of paths) texts.push(await scriptHelp(path));
  return texts.join("\n\n");
}

function assignment(text: string): [key: string, value: string] {
  const at = text.indexOf("=");
  if (at < 1) throw new WrongCall("Cannot read a --set: write it as KEY=VALUE");
  return [text.slice(0, at), text.slice(at + 1)];
}

/** Resolves when no output runs: with 1 if one of those that it waited for failed. */
async function outputsEnded({ outputs }: Core): Promise<number> {
  let exitCode = 0;
  for (let running; (running = [...outputs].filter(({ active }) => active)).length > 0;) {
    const outcomes = await Promise.all(running.map((output) => output.once("stop")));
    if (outcomes.some(({ code }) => code !== OBS_OUTPUT_SUCCESS)) exitCode = 1;
  }
  return exitCode;
}
