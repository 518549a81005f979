import { resolve } from "node:path";
import { exists } from "../../base/exists.ts";
import { Refusal } from "../../base/refusal.ts";
import { OBS_OUTPUT_SUCCESS } from "../../core/output/constants.ts";
import type { Output } from "../../core/output/output.ts";
import { core } from "../../core/running.ts";
import { runScripts } from "../../scripting/run_scripts.ts";
import type { Order } from "../order.ts";
import { aborted, sleepUntil } from "../wall_clock.ts";
import { InputWatch } from "./input_watch.ts";
import { type Outcome, send } from "./messages.ts";
import { resizeTo } from "./open_studio.ts";

const LOOK_EVERY_MS = 50;

/** Runs a task's script as `showrunner run` would, until it ends or `stop` aborts. */
export async function runScript(order: Order, stop: AbortSignal): Promise<Outcome> {
  const { script, profile } = order.subject;
  const files = new ScriptFiles(order.output);
  let watch: InputWatch | undefined;
  const code = await runScripts([script!], {
    profile,
    async beside(studio, host) {
      await resizeTo(order.subject);
      await sleepUntil(order.loadAt, stop);
      if (stop.aborted) throw new Refusal("Its process was not ready before the slot ended");
      watch = new InputWatch(studio.switcher);
      studio.every(LOOK_EVERY_MS, () => {
        files.look(core().outputs);
        if (Date.now() >= order.from) watch!.look();
        if (files.failure) host.quit(1);
      });
      aborted(stop).then(() => host.quit());
    },
  }).finally(() => files.look([]));
  if (files.failure || code !== 0) return { error: files.failure ?? `The script quit with code ${code}` };
  if (order.outputWanted && files.count === 0) return { error: "The script recorded nothing", final: true };
  return watch!.verdict;
}

/** Tells the parent of the files that a script records. */
class ScriptFiles {
  /** Why one of its recordings has stopped. */
  failure?: string;
  readonly #paths = new Set<string>();
  readonly #watched = new WeakSet<Output>();
  readonly #offered?: string;

  /** The `offered` path counts however it is written, unless it was there before. */
  constructor(offered: string) {
    if (!exists(offered)) this.#offered = offered;
  }

  get count(): number {
    return this.#paths.size;
  }

  look(outputs: Iterable<Output>): void {
    for (const output of outputs) {
      if (!output.procedures.has("get_last_file")) continue;
      this.#note(output.procedures.call("get_last_file").string("path"));
      if (this.#watched.has(output)) continue;
      this.#watched.add(output);
      output.on("stop", ({ code, last_error }) => {
        if (code !== OBS_OUTPUT_SUCCESS) this.failure ??= last_error ?? "A recording has failed";
      });
    }
    if (this.#offered && !this.#paths.has(this.#offered) && exists(this.#offered)) {
      this.#note(this.#offered);
    }
  }

  #note(file: string | null | undefined): void {
    if (!file || this.#paths.has(resolve(file))) return;
    this.#paths.add(resolve(file));
    send({ type: "part", path: resolve(file), started: Date.now() });
  }
}
