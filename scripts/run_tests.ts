/** Runs the checks and the tests, from the project's root. scripts/test calls it. */
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { type Outcome, runCheck, runTestFile } from "./test_process.ts";

const USAGE = `Usage: ./scripts/test [--quick] [--filter TEXT] [--jobs N] [FILE or FOLDER]...

Without arguments: the format check, the linter, the type checks and all tests.
  --quick        the format check, the linter, and a subset of the tests, in under a minute
  --filter TEXT  only the tests whose name holds TEXT
  --jobs N       how many test files run at once (2)
  FILE, FOLDER   only these tests, relative to the project's root`;

const QUICK_TESTS = [
  "tests/layers_test.ts",
  "tests/audio",
  "tests/base",
  "tests/callback",
  "tests/data",
  "tests/studio/collection",
  "tests/studio/profile",
];
const QUICK_CHECKS = [["fmt", "--check"], ["lint"]];
const TYPE_CHECKS = [
  ["check", "mod.ts", "src", "examples", "scripts"],
  ["check", "--doc-only", "--config=scripts/samples.jsonc", "README.md", "docs", "src"],
  ["doc", "--lint", "mod.ts"],
  ["publish", "--dry-run", "--allow-dirty"],
];

function wrongCall(problem: string): never {
  console.error(`${problem}\n\n${USAGE}`);
  Deno.exit(2);
}

function readArguments() {
  try {
    return parseArgs({
      args: Deno.args,
      allowPositionals: true,
      options: {
        quick: { type: "boolean" },
        filter: { type: "string" },
        jobs: { type: "string", default: "2" },
        help: { type: "boolean", short: "h" },
      },
    });
  } catch (thrown) {
    wrongCall((thrown as Error).message);
  }
}

function testFiles(path: string): string[] {
  if (!existsSync(path)) wrongCall(`There is no test file or folder "${path}"`);
  if (statSync(path).isFile()) return [path];
  const names = readdirSync(path, { recursive: true, encoding: "utf8" });
  return names.filter((name) => name.endsWith("_test.ts")).sort().map((name) => join(path, name));
}

function report(outcome: Outcome): Outcome {
  const { name, passed, failed, seconds, output } = outcome;
  const count = passed ? `${passed} passed in ` : "";
  console.log(`${failed ? "FAIL" : "ok  "} ${name} (${count}${seconds.toFixed(1)} s)`);
  if (failed) console.log(output.trimEnd().replace(/^/gm, "     "));
  return outcome;
}

const { values: { quick, filter, jobs, help }, positionals } = readArguments();
if (help) {
  console.log(USAGE);
  Deno.exit();
}
if (!/^[1-9]\d*$/.test(jobs)) wrongCall(`--jobs needs a number from 1 up, not "${jobs}"`);

const picked = positionals.length > 0;
const files = (picked ? positionals : quick ? QUICK_TESTS : ["tests"]).flatMap(testFiles);
const checks = picked || filter ? [] : quick ? QUICK_CHECKS : [...QUICK_CHECKS, ...TYPE_CHECKS];
const outcomes: Outcome[] = [];
for (const check of checks) outcomes.push(report(await runCheck(check)));

const waiting = files.values();
await Promise.all(Array.from({ length: Number(jobs) }, async () => {
  for (const file of waiting) outcomes.push(report(await runTestFile(file, filter)));
}));

const [passed, failed, skipped] = (["passed", "failed", "skipped"] as const)
  .map((count) => outcomes.reduce((sum, outcome) => sum + outcome[count], 0));
console.log();
for (const { name } of outcomes.filter((outcome) => outcome.failed)) console.log(`Failed: ${name}`);
console.log(`${passed} passed, ${failed} failed${skipped ? `, ${skipped} skipped` : ""}`);
Deno.exit(failed || !passed ? 1 : 0);
