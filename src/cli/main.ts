/**
 * The `showrunner` command. It exits with 0 on success, 1 on a failure and 2 on a wrong call.
 *
 * @module
 */
import { suggestion } from "../base/suggestion.ts";
import { VERSION } from "../base/version.ts";
import { exitCodeOf } from "../scripting/arguments.ts";
import { WrongCall } from "../scripting/wrong_call.ts";
import { COMMANDS } from "./commands.ts";

async function main([name, ...args]: string[]): Promise<number> {
  if (name === undefined) {
    console.error("%s", overview());
    return 2;
  }
  if (name === "--version" || name === "-V") return print(`showrunner ${VERSION}`);
  if (name === "help" && args.length > 0) return await main([args[0], "--help"]);
  if (name === "help" || isHelp(name)) return print(overview());
  if (!Object.hasOwn(COMMANDS, name)) {
    throw new WrongCall(
      `Unknown command "${name}"${suggestion(name, Object.keys(COMMANDS)) || ": see showrunner --help"}`,
    );
  }
  const { usage, summary, load } = COMMANDS[name];
  const command = await load();
  const options = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  if (!options.some(isHelp)) return await command.run(args);
  const parts = [
    `Usage: showrunner ${name} ${usage}`.trimEnd(),
    `${summary}.`,
    command.help,
    await command.moreHelp?.(args),
  ];
  return print(parts.filter(Boolean).join("\n\n"));
}

function overview(): string {
  const width = Math.max(...Object.keys(COMMANDS).map((name) => name.length));
  return [
    "Usage: showrunner COMMAND [OPTIONS]",
    "",
    ...Object.entries(COMMANDS).map(([name, { summary }]) => `  ${name.padEnd(width)}  ${summary}`),
    "",
    "showrunner COMMAND --help lists a command's options, and showrunner --version prints the version.",
  ].join("\n");
}

function isHelp(argument: string): boolean {
  return argument === "--help" || argument === "-h";
}

function print(text: string): number {
  console.log("%s", text);
  return 0;
}

// An exit, because a script's own sockets and timers must not keep a finished run alive.
if (import.meta.main) exitCodeOf(() => main(Deno.args)).then(Deno.exit);
