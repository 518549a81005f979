import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { fileProblem } from "../base/file_problem.ts";
import { locationOf } from "../base/location.ts";
import { Refusal } from "../base/refusal.ts";
import { mayHaveHooks } from "./script_hooks.ts";

/** What is known of a script before it is imported. */
export interface ScriptLocation {
  url: URL;
  /** Its text, if it is a file. */
  code?: string;
  /** False if it surely exports no hook. */
  hooked: boolean;
}

/** Finds a script by its path or URL. */
export function locateScript(where: string | URL): ScriptLocation {
  if (/^https?:\/\//.test(String(where))) return { url: new URL(where), hooked: true };
  const path = locationOf(where);
  if (/\.(py|lua)$/i.test(path)) {
    throw new Refusal(
      `Cannot run "${path}": scripts are TypeScript or JavaScript; docs/scripting.md shows how to port it`,
    );
  }
  try {
    const code = Deno.readTextFileSync(path);
    return { url: pathToFileURL(resolve(path)), code, hooked: mayHaveHooks(code) };
  } catch (thrown) {
    throw new Refusal(`Cannot run "${path}": ${fileProblem(thrown)}`);
  }
}
