/** What the `schedule` and `worker` commands share. */
import { fileProblem } from "../base/file_problem.ts";
import { Refusal } from "../base/refusal.ts";
import { readTextFile } from "../base/text_file.ts";
import { guardExit } from "../engine/exit_guard.ts";
import { WrongCall } from "../scripting/wrong_call.ts";

export const REDIS_OPTIONS = { redis: { type: "string" }, "redis-file": { type: "string" } } as const;

export async function redisAddress(
  values: { redis?: string; "redis-file"?: string },
): Promise<string | undefined> {
  const { redis, "redis-file": file } = values;
  if (file === undefined) return redis;
  if (redis !== undefined) throw new WrongCall("Cannot use both --redis and --redis-file");
  try {
    return (await readTextFile(file)).trim();
  } catch (thrown) {
    throw new Refusal(`Cannot read "${file}": ${fileProblem(thrown)}`);
  }
}

export function countOption(option: string, text: string): number {
  if (/^[1-9]\d{0,5}$/.test(text)) return Number(text);
  throw new WrongCall(`Cannot use ${option} ${text}: give a whole number from 1 to 999999`);
}

/** Starts a service. SIGINT, SIGTERM or an uncaught error closes it, and then ends the process. */
export async function untilSignal(start: () => Promise<AsyncDisposable>): Promise<never> {
  const starting = start();
  using _guard = guardExit(async () => {
    await (await starting)[Symbol.asyncDispose]();
    return 0;
  });
  await starting;
  return await new Promise<never>(() => {});
}
