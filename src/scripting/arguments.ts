import { parseArgs, type ParseArgsOptionsConfig } from "node:util";
import { log, messageOf } from "../base/log.ts";
import { suggestion } from "../base/suggestion.ts";
import { WrongCall } from "./wrong_call.ts";

type Parsed<Options extends ParseArgsOptionsConfig> = ReturnType<
  typeof parseArgs<{ options: Options; allowPositionals: true }>
>;

/** Reads a command's arguments, and refuses an option that it does not have. */
export function readArguments<const Options extends ParseArgsOptionsConfig>(
  args: readonly string[],
  options: Options,
): Parsed<Options> {
  const config = { args: [...args], options, allowPositionals: true as const };
  for (const token of parseArgs({ ...config, strict: false, tokens: true }).tokens) {
    if (token.kind !== "option" || Object.hasOwn(options, token.name)) continue;
    const known = Object.keys(options).map((name) => `--${name}`);
    throw new WrongCall(`Unknown option "${token.rawName}"${suggestion(token.rawName, known)}`);
  }
  try {
    return parseArgs(config);
  } catch (thrown) {
    throw new WrongCall(messageOf(thrown).replaceAll("\n", " "));
  }
}

/** Runs a command, logs its failure, and gives the code to exit with. */
export async function exitCodeOf(command: () => Promise<number>): Promise<number> {
  try {
    return await command();
  } catch (thrown) {
    log.error(messageOf(thrown));
    return thrown instanceof WrongCall ? 2 : 1;
  }
}
