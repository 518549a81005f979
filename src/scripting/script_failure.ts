import { stripVTControlCharacters } from "node:util";
import { messageOf } from "../base/log.ts";
import { Refusal } from "../base/refusal.ts";
import { scriptName } from "./calling_script.ts";
import { unreadImportMap } from "./unread_import_map.ts";
import { WrongCall } from "./wrong_call.ts";

/** What to throw when a script does not load: it names the script and, if the stack has it, the line. */
export function scriptFailure(url: URL, thrown: unknown): Refusal {
  if (thrown instanceof WrongCall) return thrown;
  const frame = thrown instanceof Error
    ? thrown.stack?.split("\n").find((line) => line.includes(url.href))
    : undefined;
  const line = frame?.match(/:(\d+):\d+\)?$/)?.[1];
  const cause = unreadImportMap(url, thrown) ?? stripVTControlCharacters(messageOf(thrown));
  return new Refusal(`Cannot run ${scriptName(url)}${line ? `, line ${line}` : ""}: ${cause}`, {
    cause: thrown,
  });
}
