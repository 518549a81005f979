import { serveRemote } from "../remote/serve_remote.ts";
import { readArguments } from "../scripting/arguments.ts";
import { helpOfScripts, RUN_OPTIONS, RUN_OPTIONS_HELP, runScripts } from "../scripting/run_scripts.ts";
import { WrongCall } from "../scripting/wrong_call.ts";
import { REMOTE_OPTIONS, REMOTE_OPTIONS_HELP, remoteOptions } from "./remote_options.ts";
import { showStatus } from "./status_line.ts";

const OPTIONS = { ...RUN_OPTIONS, ...REMOTE_OPTIONS, serve: { type: "boolean" } } as const;

export const help = `${RUN_OPTIONS_HELP}
  --serve            Open the remote control and its page while the scripts run

With --serve:
${REMOTE_OPTIONS_HELP}

A script with hooks runs until a signal, or until it calls script_quit. One without runs until it and its
outputs have finished. showrunner run SCRIPT --help lists a script's settings.`;

export async function run(args: string[]): Promise<number> {
  const { values, positionals: scripts } = readArguments(args, OPTIONS);
  if (scripts.length === 0) throw new WrongCall("Cannot run: name a script, as in showrunner run show.ts");
  const stray = Object.keys(REMOTE_OPTIONS).find((name) => name in values);
  if (stray && !values.serve) throw new WrongCall(`Cannot use --${stray} without --serve`);
  const remote = values.serve && remoteOptions(values);
  using stack = new DisposableStack();
  return await runScripts(scripts, {
    ...values,
    async beside() {
      if (remote) await serveRemote(remote);
      stack.use(showStatus());
    },
  });
}

export async function moreHelp(args: string[]): Promise<string> {
  const { values, positionals: scripts } = readArguments(args, OPTIONS);
  return scripts.length > 0 ? await helpOfScripts(scripts, values) : "";
}
