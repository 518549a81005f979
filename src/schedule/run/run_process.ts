import { Buffer } from "node:buffer";
import { exists } from "../../base/exists.ts";
import { LIMITS } from "../../base/limits.ts";
import { log } from "../../base/log.ts";
import { within } from "../../base/within.ts";
import { projectConfig } from "../../scripting/project_config.ts";
import type { Order } from "../order.ts";
import { RUN_ENTRY } from "./main.ts";
import { linesOf, MARK, type Message, type Outcome } from "./messages.ts";
import { environmentFor } from "./scheduled_run.ts";

/** How long a process may take to finish its files. */
const FINISHING_SECONDS = 600;
/** A program that a script has started may hold the pipes open for ever. */
const LAST_WORDS_MS = 5000;

/** Carries out an order in a process of its own. When `signal` aborts, that finishes its files early. */
export async function runProcess(
  order: Order,
  signal: AbortSignal,
  hear: (message: Extract<Message, { type: "part" | "trouble" }>) => void,
): Promise<Outcome> {
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "--allow-all", "--quiet", "--no-lock", ...configFor(order.subject.script), RUN_ENTRY],
    cwd: exists(order.folder) ? order.folder : undefined,
    env: { ...environmentFor(order), NO_COLOR: "1" },
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
    // Ctrl-C is for the scheduler, which then closes the pipe.
    detached: true,
  }).spawn();
  child.ref();
  const pipe = child.stdin.getWriter();
  const close = (): void => void pipe.close().catch(() => {});
  pipe.write(Buffer.from(`${JSON.stringify(order)}\n`)).catch(() => {});
  signal.addEventListener("abort", close);

  let outcome: Outcome | undefined;
  let complaint = "";
  // Counted in ticks, so that a machine that wakes from sleep kills nothing.
  let [silent, overdue] = [0, 0];
  const watchdog = setInterval(() => {
    if (signal.aborted || Date.now() > order.until) overdue++;
    if (++silent < LIMITS.runSilenceSeconds && overdue < FINISHING_SECONDS) return;
    outcome ??= { error: "Its process hung, and was killed" };
    clearInterval(watchdog);
    child.kill("SIGKILL");
  }, 1000);

  const readMessages = async (): Promise<void> => {
    for await (const line of linesOf(child.stdout)) {
      const [printed, json] = line.split(MARK);
      if (printed) log.info(`${order.task}: ${printed}`);
      // A process that is killed may leave half a message.
      if (!json?.endsWith("}")) continue;
      const message: Message = JSON.parse(json);
      silent = 0;
      if (message.type === "log") log[message.level](`${order.task}: ${message.text}`);
      else if (message.type === "outcome") outcome = message.outcome;
      else if (message.type !== "alive") hear(message);
    }
  };
  const readComplaints = async (): Promise<void> => {
    for await (const line of linesOf(child.stderr)) {
      log.info(`${order.task}: ${line}`);
      if (line.startsWith("error: ")) complaint = line.slice("error".length);
    }
  };
  const reading = Promise.allSettled([readMessages(), readComplaints()]);
  const status = await child.status;
  clearInterval(watchdog);
  signal.removeEventListener("abort", close);
  close();
  await within(LAST_WORDS_MS, reading);
  // A script may end the process itself.
  if (outcome || status.success) return outcome ?? {};
  if (status.signal) return { error: `Its process was killed by ${status.signal}` };
  return { error: `Its process ended with code ${status.code}${complaint}` };
}

/** A script gets the import map and the packages that `deno run` would give it. Showrunner itself needs none. */
function configFor(script: string | undefined): string[] {
  const config = script && projectConfig(script);
  if (!config) return ["--no-config"];
  // No flag names a package.json. Deno finds it from the installed package, or for a URL from the folder.
  return config.endsWith("package.json") ? [] : [`--config=${config}`];
}
