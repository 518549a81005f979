/** What the `schedule` and `worker` commands share. */
import { fileProblem } from "../base/file_problem.ts";
import { log } from "../base/log.ts";
import { Refusal } from "../base/refusal.ts";
import { readTextFile } from "../base/text_file.ts";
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

/** Starts a service, and closes it on SIGINT or SIGTERM. A second signal ends the process at once. */
export async function untilSignal(start: () => Promise<AsyncDisposable>): Promise<void> {
  const { promise: signalled, resolve } = Promise.withResolvers<void>();
  let signals = 0;
  for (const signal of Deno.build.os === "windows" ? ["SIGINT"] as const : ["SIGINT", "SIGTERM"] as const) {
    Deno.addSignalListener(signal, () => {
      if (++signals > 1) Deno.exit(1);
      log.info(`Finishing the recordings after ${signal}; a second signal ends at once`);
      resolve();
    });
  }
  await using _service = await start();
  await signalled;
}
