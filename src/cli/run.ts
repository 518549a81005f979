import { readArguments } from "../scripting/arguments.ts";
import { helpOfScripts, RUN_OPTIONS, RUN_OPTIONS_HELP, runScripts } from "../scripting/run_scripts.ts";
import { WrongCall } from "../scripting/wrong_call.ts";
import { showStatus } from "./status_line.ts";

export const help = `${RUN_OPTIONS_HELP}

A script with hooks runs until a signal, or until it calls script_quit. One without runs until it and its
outputs have finished. showrunner run SCRIPT --help lists a script's settings.`;

export async function run(args: string[]): Promise<number> {
  const { values, positionals: scripts } = readArguments(args, RUN_OPTIONS);
  if (scripts.length === 0) throw new WrongCall("Cannot run: name a script, as in showrunner run show.ts");
  using stack = new DisposableStack();
  return await runScripts(scripts, { ...values, beside: () => stack.use(showStatus()) });
}

export async function moreHelp(args: string[]): Promise<string> {
  const { values, positionals: scripts } = readArguments(args, RUN_OPTIONS);
  return scripts.length > 0 ? await helpOfScripts(scripts, values) : "";
}
