import { readArguments } from "../scripting/arguments.ts";
import { WrongCall } from "../scripting/wrong_call.ts";
import { examine, type Finding } from "./doctor_checks.ts";

export const help =
  `It tries each part, and names the remedy for each lack. It exits with 1 only if nothing could be recorded.`;

export async function run(args: string[]): Promise<number> {
  if (readArguments(args, {}).positionals.length > 0) {
    throw new WrongCall("showrunner doctor takes no arguments");
  }
  let failed = false;
  for await (const finding of examine()) {
    console.log("%s", line(finding));
    failed ||= finding.state === "FAIL";
  }
  return failed ? 1 : 0;
}

function line({ state, subject, detail }: Finding): string {
  return `${state.padEnd(5)} ${subject.padEnd(26)} ${detail}`;
}
