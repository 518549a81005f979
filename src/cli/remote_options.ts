import { fileProblem } from "../base/file_problem.ts";
import { Refusal } from "../base/refusal.ts";
import { decodeText } from "../base/text_file.ts";
import type { RemoteOptions } from "../remote/serve_remote.ts";
import { WrongCall } from "../scripting/wrong_call.ts";

/** The password comes from a file, because other users can read a command line. */
export const REMOTE_OPTIONS = {
  "host": { type: "string" },
  "port": { type: "string" },
  "password-file": { type: "string" },
} as const;

export const REMOTE_OPTIONS_HELP =
  `  --host H              Listen on this address, not on 127.0.0.1; 0.0.0.0 lets other machines in
  --port P              Listen on this port, not on 4455; 0 lets the system pick
  --password-file FILE  Take the password from the file's first line; else one is made and a link printed`;

/** Checks the options that `serve` and `run --serve` share, and reads the password. */
export function remoteOptions(values: { [Name in keyof typeof REMOTE_OPTIONS]?: string }): RemoteOptions {
  const { host, port, "password-file": file } = values;
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65535)) {
    throw new WrongCall(`Cannot listen on the port "${port}": give a number from 0 to 65535`);
  }
  return {
    host,
    port: port === undefined ? undefined : Number(port),
    password: file === undefined ? undefined : readPassword(file),
  };
}

function readPassword(file: string): string {
  let password: string;
  try {
    [password] = decodeText(Deno.readFileSync(file)).split("\n");
  } catch (thrown) {
    throw new Refusal(`Cannot read the password file "${file}": ${fileProblem(thrown)}`, { cause: thrown });
  }
  if (!password) throw new Refusal(`Cannot use the password file "${file}": its first line is empty`);
  return password;
}
