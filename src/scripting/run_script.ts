import { exitCodeOf, readArguments } from "./arguments.ts";
import { helpOfScripts, RUN_OPTIONS, RUN_OPTIONS_HELP, runScripts } from "./run_scripts.ts";
import { WrongCall } from "./wrong_call.ts";

/**
 * Lets a script with hooks start itself under plain `deno run`, with the options of `showrunner run`. It does
 * nothing in a module that is not the main one, so the script still runs in any host.
 *
 * ```ts ignore
 * export function script_load() {}
 * runScript(import.meta);
 * ```
 */
export function runScript({ main, url }: ImportMeta): void {
  // Not awaitable: the host imports the script, which must get to its end first.
  if (main) exitCodeOf(() => run(url)).then(Deno.exit);
}

async function run(url: string): Promise<number> {
  const { values, positionals: [stray] } = readArguments(Deno.args, RUN_OPTIONS);
  if (stray !== undefined) throw new WrongCall(`Unexpected argument "${stray}": see --help`);
  if (!values.help) return await runScripts([url], values);
  console.log("%s", `${await helpOfScripts([url], values)}\n\nOptions:\n${RUN_OPTIONS_HELP}`);
  return 0;
}
