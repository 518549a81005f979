/** The entry point of a run's process. It reads one order, and stops early when its standard input closes. */
import { freeSpace } from "../../base/free_space.ts";
import { messageOf, setLogHandler } from "../../base/log.ts";
import { stopEngine } from "../../engine/engine.ts";
import type { Order } from "../order.ts";
import { sleepUntil } from "../wall_clock.ts";
import { linesOf, type Outcome, send } from "./messages.ts";
import { recordInput } from "./record_input.ts";
import { runScript } from "./run_script.ts";

/** Importing this, rather than computing it, has the entry cached and installed along with the rest. */
export const RUN_ENTRY: string = import.meta.url;

async function main(): Promise<void> {
  setLogHandler((level, text) => send({ type: "log", level, text }));
  const lines = linesOf(Deno.stdin.readable);
  const order: Order = JSON.parse((await lines.next()).value || Deno.exit(1));
  // Its reason is the error, which is empty at the slot's end.
  const stop = new AbortController();
  sleepUntil(order.until, stop.signal).then(() => stop.abort(""));
  lines.next().finally(() => stop.abort("It was interrupted"));
  for (const signal of Deno.build.os === "windows" ? [] : ["SIGINT", "SIGTERM"] as const) {
    Deno.addSignalListener(signal, () => stop.abort(`Its process got ${signal}`));
  }
  const uncaught = (event: Event, thrown: unknown): void => {
    if (!event.defaultPrevented) stop.abort(`Uncaught error: ${messageOf(thrown)}`);
    event.preventDefault();
  };
  addEventListener("error", (event) => uncaught(event, event.error));
  addEventListener("unhandledrejection", (event) => uncaught(event, event.reason));
  const pulse = (): void => {
    send({ type: "alive" });
    if (order.minFree && freeSpace(order.output) < order.minFree) {
      stop.abort(`Cannot record to "${order.output}": its disk has less free space than "minFree" asks for`);
    }
  };
  pulse();
  setInterval(pulse, 1000);

  const carryOut = order.subject.script ? runScript : recordInput;
  const outcome: Outcome = stop.signal.aborted
    ? { error: "Its process was not ready before the slot ended" }
    : await carryOut(order, stop.signal).catch((thrown) => ({ error: messageOf(thrown) }));
  await stopEngine();
  send({ type: "outcome", outcome: stop.signal.reason ? { error: stop.signal.reason } : outcome });
  Deno.exit(0);
}

// Not awaited, as a script that imports Showrunner would wait for this module's evaluation.
if (import.meta.main) main();
