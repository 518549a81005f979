import { serveRemote } from "../remote/serve_remote.ts";
import { readArguments } from "../scripting/arguments.ts";
import { runScripts } from "../scripting/run_scripts.ts";
import { WrongCall } from "../scripting/wrong_call.ts";
import { REMOTE_OPTIONS, REMOTE_OPTIONS_HELP, remoteOptions } from "./remote_options.ts";
import { showStatus } from "./status_line.ts";

const OPTIONS = { collection: { type: "string" }, profile: { type: "string" }, ...REMOTE_OPTIONS } as const;

export const help =
  `  --collection FILE     Load an OBS scene collection; else the show begins with one empty scene
  --profile DIR         Take the size, the rate and the outputs from an OBS profile
${REMOTE_OPTIONS_HELP}

It runs until a signal.`;

export async function run(args: string[]): Promise<number> {
  const { values, positionals: [stray] } = readArguments(args, OPTIONS);
  if (stray !== undefined) {
    throw new WrongCall(`Unexpected argument "${stray}": to serve a script, use showrunner run --serve`);
  }
  const remote = remoteOptions(values);
  using stack = new DisposableStack();
  return await runScripts([], {
    ...values,
    async beside(studio, host) {
      // Clients count on a scene being on air, as one always is in OBS.
      studio.program ??= studio.scenes[0] ?? studio.scene();
      await serveRemote(remote);
      await host.load([]);
      stack.use(showStatus());
      await host.finished;
    },
  });
}
