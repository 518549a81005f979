import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, openSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";

/** How a check or a test file ended. A check that passes counts as no test. */
export interface Outcome {
  name: string;
  passed: number;
  failed: number;
  skipped: number;
  seconds: number;
  output: string;
}

const MINUTES_UNTIL_HUNG = 15;

/** Runs a Deno command that either succeeds or fails. */
export function runCheck(args: string[]): Promise<Outcome> {
  return runDeno(`deno ${args.join(" ")}`, () => args);
}

/**
 * Runs a test file in a process of its own. `deno test --parallel` would share one process, and with it the
 * environment, the signals and the descriptors that tests change and count.
 */
export function runTestFile(file: string, filter?: string): Promise<Outcome> {
  const only = filter ? ["--filter", filter] : [];
  return runDeno(file, (report) => ["test", "-A", "--no-check", `--junit-path=${report}`, ...only, file]);
}

async function runDeno(name: string, args: (report: string) => string[]): Promise<Outcome> {
  const start = performance.now();
  const folder = await Deno.makeTempDir({ prefix: "showrunner-test-" });
  const [log, report] = [join(folder, "log"), join(folder, "report.xml")];
  // A file and not a pipe, which a process that a test left behind would hold open.
  const descriptor = openSync(log, "a");
  try {
    const child = spawn(Deno.execPath(), args(report), {
      stdio: ["ignore", descriptor, descriptor],
      env: { ...Deno.env.toObject(), ...Deno.stdout.isTerminal() ? {} : { NO_COLOR: "1" } },
      timeout: MINUTES_UNTIL_HUNG * 60_000,
      killSignal: "SIGKILL",
    });
    const [code, signal] = await once(child, "exit");
    const ending = child.killed ? `Stopped after ${MINUTES_UNTIL_HUNG} minutes` : `Ended by ${signal}`;
    const counts = countTests(existsSync(report) ? readFileSync(report, "utf8") : "");
    return {
      name,
      ...counts,
      // A file that does not load, or that crashes, reports no failed test.
      failed: Math.max(counts.failed, code === 0 ? 0 : 1),
      seconds: (performance.now() - start) / 1000,
      output: readFileSync(log, "utf8") + (signal ? `\n${ending}` : ""),
    };
  } finally {
    closeSync(descriptor);
    rmSync(folder, { recursive: true, force: true });
  }
}

function countTests(junit: string): Pick<Outcome, "passed" | "failed" | "skipped"> {
  const tests = junit.split("<testcase ").slice(1);
  const failed = tests.filter((test) => /<(failure|error)\b/.test(test)).length;
  const skipped = tests.filter((test) => /<skipped\b/.test(test)).length;
  return { passed: tests.length - failed - skipped, failed, skipped };
}
