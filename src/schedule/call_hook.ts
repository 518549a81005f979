import { Buffer } from "node:buffer";
import { resolve } from "node:path";
import { fileProblem } from "../base/file_problem.ts";
import { LIMITS } from "../base/limits.ts";
import { log, messageOf } from "../base/log.ts";
import { TIMED_OUT, within } from "../base/within.ts";
import { filesOf, type Run, runAsJson } from "./run_record.ts";
import type { Hook } from "./schedule.ts";
import { systemClock } from "./wall_clock.ts";

const WEBHOOK_TIMEOUT_MS = 10_000;
const WEBHOOK_PAUSES_MS = [1000, 5000];

/** Calls the hook that a task has as `name`. Its failure is logged, and changes nothing about the run. */
export async function callHook(name: string, hook: Hook, run: Run, folder: string): Promise<void> {
  try {
    if (typeof hook === "string") await post(hook, run);
    else if (Array.isArray(hook)) await execute(hook, run, folder);
    else if (await within(LIMITS.hookMs, Promise.resolve(hook(structuredClone(run)))) === TIMED_OUT) {
      throw new Error("it took too long");
    }
  } catch (thrown) {
    log.error(`${run.task}: The hook "${name}" failed: ${messageOf(thrown)}`);
  }
}

async function execute([program, ...args]: string[], run: Run, folder: string): Promise<void> {
  const files = filesOf(run);
  let child: Deno.ChildProcess;
  try {
    child = new Deno.Command(/[/\\]/.test(program) ? resolve(folder, program) : program, {
      args: args.flatMap((word) => word === "{files}" ? files : word),
      cwd: folder,
      env: {
        SHOWRUNNER_TASK: run.task,
        SHOWRUNNER_STATUS: run.status,
        SHOWRUNNER_FILES: files.join("\n"),
        SHOWRUNNER_ERROR: run.error ?? "",
      },
      stdin: "piped",
    }).spawn();
  } catch (thrown) {
    throw new Error(`cannot start "${program}": ${fileProblem(thrown)}`);
  }
  // A command need not read its input.
  const fed = ReadableStream.from([Buffer.from(`${JSON.stringify(runAsJson(run))}\n`)])
    .pipeTo(child.stdin).catch(() => {});
  const late = await within(LIMITS.hookMs, child.status) === TIMED_OUT;
  if (late) child.kill("SIGKILL");
  const [{ code }] = await Promise.all([child.status, fed]);
  if (code !== 0) throw new Error(`"${program}" ${late ? "took too long" : `ended with code ${code}`}`);
}

async function post(address: string, run: Run): Promise<void> {
  for (const pause of [...WEBHOOK_PAUSES_MS, undefined]) {
    const response = await fetch(address, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(runAsJson(run)),
      signal: AbortSignal.timeout(WEBHOOK_TIMEOUT_MS),
    }).catch((thrown) => {
      // Its message names only the host, and no retry would help.
      if (thrown instanceof Deno.errors.NotCapable) throw thrown;
    });
    await response?.body?.cancel();
    if (response?.ok) return;
    if (pause === undefined || (response && response.status < 500 && response.status !== 429)) {
      // Only the host is named, as a webhook's path is often its secret.
      throw new Error(
        `${new URL(address).host} ${response ? `answered ${response.status}` : "did not answer"}`,
      );
    }
    await systemClock.sleep(pause);
  }
}
