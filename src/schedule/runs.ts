import { log, messageOf } from "../base/log.ts";
import type { SignalHandler } from "../callback/signal_handler.ts";
import type { Entry } from "./agenda.ts";
import { callHook } from "./call_hook.ts";
import { type Order, orderFor, type Runner, slotId } from "./order.ts";
import type { Task } from "./plan/plan.ts";
import { abandon, isSettled, type Run } from "./run_record.ts";
import type { SchedulerSignals } from "./scheduler_signals.ts";
import type { History } from "./state/history.ts";
import { measureParts } from "./state/retention.ts";
import type { WallClock } from "./wall_clock.ts";

interface Active {
  order: Order;
  stop: AbortController;
  done: Promise<void>;
}

/** A scheduler's runs in progress. It writes what becomes of them to the history, the log, signals and hooks. */
export class Runs {
  readonly #active = new Map<string, Active>();
  readonly #hooks = new Set<Promise<void>>();

  constructor(
    private readonly runner: Runner,
    private readonly history: History,
    private readonly signals: SignalHandler<SchedulerSignals>,
    private readonly clock: WallClock,
  ) {}

  /** Takes up the slots that are neither in progress nor settled. */
  launch(entries: Entry[]): void {
    const passed = ({ task, slot }: Entry): boolean => slot.end + task.after <= this.clock.now();
    // After a week without power, one call of a task's hook is enough.
    const lastPassed = new Map(entries.filter(passed).map((entry) => [entry.task, entry]));
    for (const entry of entries) {
      const { task, slot, slot: { start, end, title } } = entry;
      const id = slotId(task, slot);
      if (this.#active.has(id)) continue;
      const run = this.history.find(id) ??
        {
          id,
          task: task.name,
          ...title ? { title } : {},
          start,
          end,
          status: "running",
          attempts: 0,
          parts: [],
        };
      if (isSettled(run)) continue;
      const quiet = passed(entry) && lastPassed.get(task) !== entry && run.parts.length === 0;
      const changed = this.#reporter(run, quiet ? undefined : task);
      const [order, stop] = [orderFor(task, slot), new AbortController()];
      this.history.save(run);
      if (!passed(entry)) this.signals.emit("run_start", { run: structuredClone(run) });
      const done = this.runner.run(order, run, stop.signal, changed).catch((thrown) => {
        abandon(Object.assign(run, { error: messageOf(thrown) }), "");
        changed();
      }).finally(() => this.#active.delete(id));
      this.#active.set(id, { order, stop, done });
    }
  }

  /** Settles what an earlier scheduler left open and the plan no longer has. */
  settleOrphans(): void {
    for (const run of this.history.unsettled().filter(({ id }) => !this.#active.has(id))) {
      const changed = this.#reporter(run);
      measureParts(run);
      abandon(run, "It was interrupted");
      changed();
    }
  }

  /** Calls off the runs that have yet to begin recording, and that a new plan drops or changes. */
  async callOffChanged(tasks: Task[]): Promise<void> {
    if (!this.runner.cancels) return;
    const byName = new Map(tasks.map((task) => [task.name, task]));
    const stale = [...this.#active.values()].filter(({ order }) => {
      if (this.clock.now() >= order.from) return false;
      const task = byName.get(order.task);
      for (const slot of task?.slots(order.from) ?? []) {
        if (slotId(task!, slot) === order.id) {
          return JSON.stringify(orderFor(task!, slot)) !== JSON.stringify(order);
        }
        if (slot.start > order.until) break;
      }
      return true;
    });
    await Promise.all(stale.map(async ({ order, stop, done }) => {
      stop.abort();
      await done;
      if (this.history.find(order.id)?.parts.length === 0) this.history.forget(order.id);
    }));
  }

  /** Interrupts all runs, and waits for their files and for the hooks. */
  async close(): Promise<void> {
    for (const { stop } of this.#active.values()) stop.abort();
    await Promise.all([...this.#active.values()].map(({ done }) => done));
    await Promise.all(this.#hooks);
  }

  /** Gives the function to call whenever `run` has changed. */
  #reporter(run: Run, task?: Task): () => void {
    let [parts, error] = [run.parts.length, run.error];
    let alerted = error !== undefined && run.status !== "interrupted";
    return () => {
      const copy = structuredClone(run);
      this.history.save(run);
      for (const part of copy.parts.slice(parts)) {
        log.info(`${run.task}: Recording to "${part.path}"${part.worker ? ` on ${part.worker}` : ""}`);
        this.signals.emit("part_start", { run: copy, part });
      }
      if (run.error && run.error !== error) this.signals.emit("run_error", { run: copy, message: run.error });
      // A scheduler that is being stopped raises no alarm. The one that takes the run up again does.
      if (run.error && !alerted && run.status !== "interrupted") {
        alerted = true;
        this.#hook(task, "onFailure", copy);
      }
      [parts, error] = [run.parts.length, run.error];
      if (!isSettled(run)) return;
      const summary = `${run.task}: The run of ${new Date(run.start).toISOString()} is ${run.status}`;
      if (run.status === "done") log.info(summary);
      else log.warning(`${summary}. ${run.error}`);
      if (run.status === "done" || run.status === "partial") this.#hook(task, "afterRun", copy);
      this.signals.emit("run_end", { run: copy });
    };
  }

  #hook(task: Task | undefined, name: "afterRun" | "onFailure", run: Run): void {
    const hook = task?.[name];
    if (!hook) return;
    const call: Promise<void> = this.runner.claim(`${name} ${run.id}`)
      .then((first) => first ? callHook(name, hook, run, task.folder) : undefined)
      .finally(() => this.#hooks.delete(call));
    this.#hooks.add(call);
  }
}
